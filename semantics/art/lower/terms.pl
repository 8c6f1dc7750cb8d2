% Lowers terms. A constructor is itself, a value is its type around its contents, as '__int32'(3) or '__list'([a]),
% and a variable is a variable. An environment is a list of Name-Variable.

%!  pattern(+Written, -Pattern, +Env0, -Env) is det.
pattern(value(Value), Value) --> [].
pattern(variable(Name), Variable) --> variable(Name, Variable).
pattern(typed(Name, Type), Variable) -->
    variable(Name, Variable), { ( type_pattern(Type, Variable) -> true ; true ) }.
pattern(reduced(Term, Result), Pattern) -->
    pattern(Term, Pattern), pattern(Result, Other), { ( Pattern = Other ; true ) }, !.
pattern(node(Name, Written), Pattern) --> foldl(pattern, Written, Arguments), { constructed(Name, Arguments, Pattern) }.

variable('_', _, Env, Env) :- !.
variable(Name, Variable, Env0, Env) :-
    ( memberchk(Name-Known, Env0) -> Variable = Known, Env = Env0 ; Env = [Name-Variable|Env0] ).

type_pattern(Type, Type)    :- memberchk(Type, ['__done', '__empty', '__bottom']), !.
type_pattern(Type, Pattern) :- functor(Pattern, Type, 1).

%!  built(+Written, +Env, +Where, -Term)// is det.
%   Lists the goals that work out the operations in a term, innermost first.
built(value(Value), _, _, Value)             --> [].
built(variable(Name), Env, _, Term)          --> { memberchk(Name-Found, Env) -> Term = Found ; true }.
built(typed(Name, _), Env, Where, Term)      --> built(variable(Name), Env, Where, Term).
built(reduced(Written, _), Env, Where, Term) --> built(Written, Env, Where, Term).
built(node(Name, Written), Env, Where, Term) -->
    all_built(Written, Env, Where, Arguments),
    (   { is_operation(Name) }
    ->  [operation(Name, Arguments, Term, Where)]
    ;   { constructed(Name, Arguments, Term) }
    ).

%!  all_built(+Written, +Env, +Where, -Terms)// is det.
all_built([], _, _, []) --> [].
all_built([Written|Others], Env, Where, [Term|Terms]) -->
    built(Written, Env, Where, Term), all_built(Others, Env, Where, Terms).

%!  is_operation(+Name) is semidet.
is_operation(Name) :- operations(Names), memberchk(Name, Names).

operations(['__eq', '__ne', '__gt', '__lt', '__ge', '__le', '__comp', '__not', '__and', '__or', '__xor', '__shift',
            '__sshift', '__rot', '__neg', '__add', '__sub', '__mul', '__div', '__mod', '__exp', '__card', '__put',
            '__get', '__remove', '__cat', '__prefix', '__suffix', '__unite', '__intersect', '__diff', '__cast',
            '__termArity', '__termRoot', '__plugin']).

%!  constructed(+Name, +Arguments, -Term) is det.
%   ART links the items of a collection by __l, __s, __a or __m. Here they are a list. A last item needs no link.
constructed(Name, Arguments, Term) :- special(Name, Arguments, Special), !, Term = Special.
constructed(Name, Arguments, Term) :- Term =.. [Name|Arguments].

special(Name, Arguments, Term) :-
    memberchk(Name, ['__list', '__set', '__map']), links(Arguments, Items), Term =.. [Name, Items].
special('__array', [], '__array'([])).
special('__array', [Size|Links], '__array'(Items)) :- ( var(Size), Links == [] -> Items = Size ; links(Links, Items) ).
special(Name, [Item|Links], [Item|Items]) :- memberchk(Name, ['__l', '__s', '__a']), links(Links, Items).
special('__m', [Key, Value|Links], [Key-Value|Pairs]) :- links(Links, Pairs).
special('__string', [], '__string'('')).
special('__int32', [], '__int32'(0)).
special(Type, [Value], Value) :-
    memberchk(Type, ['__int32', '__bool', '__real64', '__string', '__char']), nonvar(Value), functor(Value, Type, 1).

links([], []).
links([Rest], Items) :- ( Rest = [_|_] -> Items = Rest ; Items = [Rest] ).

%!  bound_in(+Terms, +Names, +Where)// is det.
%   Reports each variable of terms to be built that is not among the names, and each misspelt operation.
bound_in(Terms, Names, Where) -->
    { findall(Part, ( member(Term, Terms), part_of(Term, Part) ), Parts) }, foldl(bound(Names, Where), Parts).

bound(Names, Where, variable(Name)) --> !, one_of(Names, Name, Where, 'nothing gives a value to ').
bound(_, Where, reduced(_, _))      --> !, misplaced_arrow(Where).
bound(_, Where, node(Name, Arguments)) -->
    {   atom_chars(Name, ['_'|_]),
        \+ is_operation(Name),
        is_value(Name, false),
        \+ memberchk(Name, ['__l', '__s', '__a', '__m']),
        Arguments = [_|_],
        operations(All),
        suggestion(Name, All, Hint)
    },
    !,
    warning(Where, undefined, Name, [Name, ' is no operation or type, and stays as it is', Hint]).
bound(_, _, _)                      --> [].

%!  misplaced_arrow(+Where)// is det.
misplaced_arrow(Where) -->
    error(Where, unsupported, [], 'an arrow within a term is only supported on an argument of the term to be reduced').

%!  part_of(+Written, -Part) is multi.
part_of(Term, Term).
part_of(node(_, Terms), Part)        :- member(Term, Terms), part_of(Term, Part).
part_of(reduced(Term, Result), Part) :- ( part_of(Term, Part) ; part_of(Result, Part) ).

%!  variable_names(+Written, -Names) is det.
variable_names(Terms, Names) :-
    findall(Name, ( member(Term, Terms), part_of(Term, Part), variable_name(Part, Name) ), Names).

variable_name(variable(Name), Name) :- Name \== '_'.
variable_name(typed(Name, _), Name).

%!  written(+Term)// is det.
%   A term as its author might have written it, in pieces.
written(value(Value))       --> shown(Value).
written(variable(Name))     --> [Name].
written(typed(Name, Type))  --> [Name, :, Type].
written(reduced(_, Result)) --> written(Result).
written(node(Name, Terms))  --> [Name], ( { Terms == [] } -> [] ; ['('], parted(Terms, written), [')'] ).
