% The parses of an interpreter, in order. An input is Position-Words, and a parse is Derivation-Input, with the input
% that remains. The hidden state remembers the parses of each named interpreter at each position.

:- memo(recognise_named(static, static, dynamic, dynamic)).
:- memo(continued(static, static, dynamic, dynamic)).
:- call([instance/4, reversed/2]).
:- residual([take_word/3, look_up/3, tagged/4, joined/4, recalled/3, remember//2]).

%!  recognise(+Interpreter, +Program, +Input, -Parses)// is det.
recognise(fail, _, _, [])                    --> [].
recognise(succeed, _, Input, [[]-Input])     --> [].
recognise(word(Word), _, Input, Parses)      --> { take_word(Word, Input, Parses) }.
recognise(dictionary(Index, _), _, Input, Parses) --> { look_up(Index, Input, Parses) }.
recognise(either(A, B), Program, Input, Parses) -->
    recognise(A, Program, Input, First),
    recognise(B, Program, Input, Second),
    { tagged(Second, right, [], Later), tagged(First, left, Later, Parses) }.
recognise(otherwise(A, B), Program, Input, Parses) -->
    recognise(A, Program, Input, First),
    (   { First == [] }
    ->  recognise(B, Program, Input, Second), { tagged(Second, right, [], Parses) }
    ;   { tagged(First, left, [], Parses) }
    ).
recognise(then(A, B), Program, Input, Parses) -->
    recognise(A, Program, Input, First), continued(B, Program, First, Parses).
recognise(production(Parts, _), Program, Input, Parses) --> recognise_parts(Parts, Program, [[]-Input], Parses).
recognise(at(Where, use(Name, Arguments)), Program, Input, Parses) -->
    { begin_call(Name, Where) }, recognise_named(Name-Arguments, Program, Input, Parses), { end_call }.

recognise_parts([], _, Parses, Parses) --> [].
recognise_parts([_-Interpreter|Parts], Program, Parses0, Parses) -->
    continued(Interpreter, Program, Parses0, Parses1), recognise_parts(Parts, Program, Parses1, Parses).

recognise_named(Key, Program, Input, Parses) -->
    { instance(Key, Program, Number, Body), Input = Position-_ },
    table(Table),
    (   { recalled(Position-Number, Table, Known) }
    ->  { Parses = Known }
    ;   recognise(Body, Program, Input, Parses), remember(Position-Number, Parses)
    ).

% Goes on from each of some parses. The new derivation is [Later|Earlier].
continued(Interpreter, Program, Parses0, Parses) -->
    (   { Parses0 = [Earlier-Input|Others] }
    ->  recognise(Interpreter, Program, Input, Found),
        continued(Interpreter, Program, Others, Rest),
        { joined(Found, Earlier, Rest, Parses) }
    ;   { Parses = [] }
    ).

take_word(Word, Position-Words, Parses) :-
    ( Words = [string(Word)|Rest] -> Next is Position + 1, Parses = [[]-(Next-Rest)] ; Parses = [] ).

look_up(Index, Position-Words, Parses) :-
    (   Words = [string(Word)|Rest], get_assoc(Word, Index, Derivations)
    ->  Next is Position + 1, maplist(leaving(Next-Rest), Derivations, Parses)
    ;   Parses = []
    ).

leaving(Input, Derivation, Derivation-Input).

tagged([], _, Rest, Rest).
tagged([Derivation-Input|Found], Side, Rest, [chose(Side, Derivation)-Input|Parses]) :-
    tagged(Found, Side, Rest, Parses).

joined([], _, Rest, Rest).
joined([Later-Input|Found], Earlier, Rest, [[Later|Earlier]-Input|Parses]) :- joined(Found, Earlier, Rest, Parses).

table(Table, Table, Table).
recalled(Key, Table, Parses) :- get_assoc(Key, Table, Parses).
remember(Key, Parses) --> table_with(Key, Parses).
table_with(Key, Parses, Table0, Table) :- put_assoc(Key, Table0, Parses, Table).

%!  instance(+Key, +Program, -Number, -Body) is det.
%   A named interpreter with its arguments put in.
instance(Key, program(Instances, _, _), Number, Body) :- get_assoc(Key, Instances, Number-Body).

%!  reversed(+List, -Reversed) is det.
%   A name of its own lets the specialiser call it, where it would unfold reverse/2.
reversed(List, Reversed) :- reverse(List, Reversed).
