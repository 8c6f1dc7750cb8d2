% Values are integers of any size, true and false, string(Atom), lists, and closure(Function, Slots), in which each
% argument that is still to come is a hole.

:- residual([operate/5, built_in/4, must_be/3]).

%!  operate(+Operator, +A, +B, +Where, -Value) is det.
operate(+, A, B, Where, V)      :- integers(A, B, Where), V is A + B.
operate(-, A, B, Where, V)      :- integers(A, B, Where), V is A - B.
operate(*, A, B, Where, V)      :- integers(A, B, Where), V is A * B.
operate(/, A, B, Where, V)      :- divisible(A, B, Where), V is A div B.
operate('%', A, B, Where, V)    :- divisible(A, B, Where), V is A mod B.
operate(^, A, B, Where, V)      :- integers(A, B, Where), power(A, B, Where, V).
operate(==, A, B, _, V)         :- truth(A == B, V).
operate('!=', A, B, _, V)       :- truth(A \== B, V).
operate(<, A, B, Where, V)      :- alike(A, B, Where), truth(A @< B, V).
operate(<=, A, B, Where, V)     :- alike(A, B, Where), truth(A @=< B, V).
operate(>, A, B, Where, V)      :- alike(A, B, Where), truth(A @> B, V).
operate(>=, A, B, Where, V)     :- alike(A, B, Where), truth(A @>= B, V).
operate(::, A, B, Where, [A|B]) :- must_be(list, B, Where).
operate(++, A, B, Where, V) :-
    must_be(sequence, A, Where),
    alike(A, B, Where),
    (   A = string(First)
    ->  B = string(Second),
        atomic_list_concat([First, Second], Text),
        V = string(Text)
    ;   append(A, B, V)
    ).

truth(Test, Truth) :- ( call(Test) -> Truth = true ; Truth = false ).

integers(A, B, Where) :- must_be(integer, A, Where), must_be(integer, B, Where).

divisible(A, B, Where) :- integers(A, B, Where), ( B =:= 0 -> fault(Where, 'division by zero') ; true ).

alike(A, B, Where) :- type_of(A, Type), must_be(Type, B, Where).

power(A, B, Where, V) :-
    (   B < 0 -> fault(Where, 'the exponent is negative')
    ;   B > 1000000 -> fault(Where, 'the exponent is more than 1,000,000')
    ;   V is A ^ B
    ).

%!  built_in_arity(?Name, ?Arity) is nondet.
built_in_arity(words, 1).
built_in_arity(characters, 1).
built_in_arity(text, 1).
built_in_arity(length, 1).
built_in_arity(member, 2).
built_in_arity(set, 1).
built_in_arity(error, 1).

%!  built_in(+Name, +Arguments, +Where, -Value) is det.
built_in(words, [S], Where, Words) :-
    must_be(string, S, Where), S = string(Text), atom_codes(Text, Cs), words(Cs, Words).
built_in(characters, [S], Where, Strings) :-
    must_be(string, S, Where), S = string(Text), atom_chars(Text, Chars), maplist(as_string, Chars, Strings).
built_in(text, [V], _, string(Text)) :- ( V = string(Text) -> true ; shown(V, Text) ).
built_in(length, [V], Where, N) :-
    must_be(sequence, V, Where), ( V = string(Text) -> atom_length(Text, N) ; length(V, N) ).
built_in(member, [V, List], Where, Truth) :- must_be(list, List, Where), truth(memberchk(V, List), Truth).
built_in(set, [List], Where, Set) :- must_be(list, List, Where), sort(List, Set).
built_in(error, [V], Where, _) :- built_in(text, [V], Where, string(Text)), fault(Where, Text).

%!  as_string(?Text, ?String) is det.
as_string(Text, string(Text)).

%!  must_be(+Type, +Value, +Where) is det.
must_be(Type, V, Where) :-
    (   has_type(Type, V)
    ->  true
    ;   type_name(Type, Name),
        brief(V, Text),
        fault(Where, ['expected ', Name, ', found ', Text])
    ).

%!  has_type(+Type, +Value) is semidet.
has_type(integer, V)   :- integer(V).
has_type(truth, V)     :- ( V == true -> true ; V == false ).
has_type(string, string(_)).
has_type(list, V)      :- ( V == [] -> true ; V = [_|_] ).
has_type(function, closure(_, _)).
has_type(sequence, V)  :- ( V = string(_) -> true ; has_type(list, V) ).
has_type(terminals, V) :- maplist(has_type(string), V).

type_of(V, Type) :- member(Type, [integer, string, list, truth, function]), has_type(Type, V), !.

type_name(integer, 'an integer').
type_name(truth, 'true or false').
type_name(string, 'a string').
type_name(list, 'a list').
type_name(function, 'a function').
type_name(sequence, 'a list or a string').
type_name(terminals, 'a list of strings, such as words(...) gives').
