% ADL-QL, after appendix V of the dissertation, widened to take the examples of its section 5.7.

:- token(variable, '\\?[A-Za-z_]\\w*', atom).
:- symbols([<>]).
:- reserved([construct, using]).

%!  query(-Query)// is semidet.
query(query(Selection, Sources, Condition, Format, Scope)) -->
    [select],
    selection(Selection),
    ( [from] -> separated(source, ',', Sources) ; { Sources = [] } ),
    ( [where] -> expression(Condition) ; { Condition = literal(true) } ),
    stop,
    ending(Format, Scope),
    stop.

stop --> ( peek(Mark), { memberchk(Mark, ['.', ;]) } -> [_] ; [] ).

ending(Format, Scope) -->
    (   [construct]
    ->  format(Format),
        ( [using] -> place(any, Scope) ; { Scope = none } )
    ;   [using]
    ->  place(any, Scope),
        ( [construct] -> format(Format) ; { Format = acme } )
    ;   { Format = acme, Scope = none }
    ).

format(Format) --> { member(Format, [acme, adml, xadl, wright, facts, svg]) }, [Format], !.

selection(select(At, Relation, Arguments)) -->
    here(At), { relation(Relation, Sorts) }, [Relation], !, ['('], arguments(Sorts, Arguments), [')'].

relation(system, [one]).
relation(component, [one]).
relation(connector, [one]).
relation(role, [one]).
relation(port, [one]).
relation(property, [one]).
relation(attachment, [one]).
relation(path, [one, one, many]).
relation(contain, [one, many]).
relation(substitution, [one, one]).
relation(connected, [one, many]).
relation(reachable, [one, one, many]).

arguments([Sort|Sorts], [Argument|Arguments]) -->
    argument(Sort, Argument), ( { Sorts == [] } -> { Arguments = [] } ; [','], arguments(Sorts, Arguments) ).

argument(many, Tree) --> ( ['['] -> items(argument(one), Items), { Tree = sequence(Items) } ; argument(one, Tree) ).
argument(one, Tree) -->
    here(At),
    (   [variable(Name)]
    ->  { Tree = name(At, Name) }
    ;   names([Name|Names]), { foldl(member_of, Names, element_name(At, Name), Tree) }
    ).

member_of(Name, Owner, dot(Owner, Name)).

% A name that is no identifier, as many in xADL are, is written as a string.
names([Name|Names]) -->
    ( name(Name) -> [] ; string(Name) ),
    ( peek('.'), [_], names(Names) -> [] ; { Names = [] } ).

source(Place) -->
    (   peek(name(Kind)), { memberchk(Kind, [system, component, connector, port, role]) }, [_], peek('(')
    ->  [_], place(Kind, Place), [')']
    ;   place(any, Place)
    ).

place(Kind, place(At, Kind, Path)) --> here(At), names(Path).

% Expressions. The appendix has `and` bind more loosely than `or`.

%!  connective(+Token, -Operator, -Priority) is semidet.
connective(name(and), and, 1).
connective(name(or), or, 2).
connective(->, ->, 3).
connective(name(implies), ->, 3).
connective(<->, <->, 4).

operator(=, ==, 6) --> [].
operator(<>, '!=', 6) --> [].

introduced(exist, Tree) --> existential(Tree).
introduced(not, not(Operand)) --> expression(5, Operand).

%!  variable(-Name)// is semidet.
variable(Name) --> ( [variable(Name)] -> [] ; name(Name) ).

%!  bracketed(-Expression)// is semidet.
bracketed(sequence(Items)) --> items(expression, Items).

items(Item, Trees) -->
    ( [']'] -> { Trees = [] } ; call(Item, Tree), optional(','), { Trees = [Tree|Rest] }, items(Item, Rest) ).
