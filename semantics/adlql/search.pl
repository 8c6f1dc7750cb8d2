% Finds the values of a query's variables. Each conjunct is tested as soon as its variables have values. A variable
% takes its values from a conjunct that narrows them, if there is one, so that a path query does not try all pairs.

%!  conjuncts(+Condition)// is det.
%   Lists each as Variables-Conjunct.
conjuncts(binary(and, Left, Right)) --> !, conjuncts(Left), conjuncts(Right).
conjuncts(parenthesised(Inner))     --> !, conjuncts(Inner).
conjuncts(literal(true))            --> !.
conjuncts(Condition)                --> { needs(Condition, Names) }, [Names-Condition].

needs(Expression, Names) :- findall(Name, subterm(Expression, variable(Name)), All), distinct(All, Names).

%!  solution(+Tests, +Domains, +Search, +Variables0, -Variables) is nondet.
%   The order of the steps depends only on which variables have values, so it is planned once.
solution(Tests, Domains, Search, Variables0, Variables) :-
    pairs_keys_values(Variables0, Bound, _), plan(Tests, Domains, Bound, Steps),
    steps(Steps, Search, Variables0, Variables).

plan(Tests, Domains, Bound, Steps) :-
    (   select(Name-Kinds, Domains, Others), memberchk(Name, Bound)
    ->  Steps = [is_a(Name, Kinds)|Rest], plan(Tests, Others, Bound, Rest)
    ;   select(Names-Condition, Tests, Others), all_bound(Names, Bound)
    ->  Steps = [test(Condition)|Rest], plan(Others, Domains, Bound, Rest)
    ;   next_source(Tests, Domains, Bound, Name, Source)
    ->  Steps = [take(Name, Source)|Rest], plan(Tests, Domains, [Name|Bound], Rest)
    ;   Steps = []
    ).

all_bound(Names, Bound) :- forall(member(Name, Names), memberchk(Name, Bound)).

% The narrowest source that any variable has: a conjunct, else its domain, else every element.
next_source(Tests, Domains, Bound, Name, Source) :-
    member(Source, [equal(_, _), item(_), related(_, _)]),
    member(_-Condition, Tests),
    source(Condition, Bound, Name, Source),
    ( Source = equal(_, Kinds) -> kinds_of(Name, Domains, Kinds) ; true ).
next_source(_, Domains, _, Name, every(Kinds)) :- member(Name-Kinds, Domains).
next_source(Tests, _, Bound, Name, any_of([every(Kinds)|Sources])) :-
    Kinds = [system, component, connector, port, role, group, property, attachment],
    member(Names-Condition, Tests),
    member(Name, Names),
    \+ memberchk(Name, Bound),
    findall(Inner, ( subterm(Condition, Part), source(Part, Bound, Name, Inner), Inner = equal(_, any) ), Sources).

kinds_of(Name, Domains, Kinds) :- ( memberchk(Name-Found, Domains) -> Kinds = Found ; Kinds = any ).

% Where a condition says that a variable's values come from.
source(binary(==, Left, Right), Bound, Name, Source) :-
    ( Target = Left, Known = Right ; Target = Right, Known = Left ),
    is_known(Known, Bound),
    (   Target = variable(Name)
    ->  Source = equal(Known, _)
    ;   Target = sequence(Items),
        member(variable(Name), Items),
        Source = item(Known)
    ),
    \+ memberchk(Name, Bound).
source(call(_, [Function], [A, B]), Bound, Name, related(Relation, Known)) :-
    downcase_atom(Function, Word),
    relates(Word, Forwards, Backwards),
    (   B = variable(Name),
        Known = A,
        Relation = Forwards
    ;   A = variable(Name),
        Known = B,
        Relation = Backwards
    ),
    \+ memberchk(Name, Bound),
    is_known(Known, Bound).

is_known(Expression, Bound) :- needs(Expression, Names), all_bound(Names, Bound).

% For a function that relates two elements: the predicates that lead from the first to the second, and back.
relates('$connected', neighbour, neighbour).
relates('$reachable', fellow, fellow).
relates(attached, partner, partner).
relates(contain, part, parent).
relates(substitution, peer, peer).

fellow(Id, Id).
fellow(Id, Other) :-
    island_of(Id, Island), known(island(Brick, Island)), ( Other = Brick ; \+ brick_of(Id, Id), part(Brick, Other) ).

partner(Id, Other) :- ( attached_to(Id, Other) ; junction(Id, _, _, Fact), known(Fact), arg(5, Fact, Other) ).

peer(Id, Other) :- kind(Id, Kind), known(element(Other, _, _, Kind, _, _)).

steps([], _, Variables, Variables).
steps([Step|Steps], Search, Variables0, Variables) :-
    step(Step, Search, Variables0, Variables1), steps(Steps, Search, Variables1, Variables).

step(is_a(Name, Kinds), search(_, Roots), Variables, Variables) :-
    memberchk(Name-element(Id), Variables),
    kind(Id, Kind),
    memberchk(Kind, Kinds),
    within(Roots, Id),
    ( Kind == attachment -> recall(joined(_, _, _, _, Id)) ; true ).
step(test(Condition), search(Number, _), Variables, Variables) :-
    truth(Condition, context(Variables, [], anywhere, 0), Truth),
    ( Truth == true -> true ; noted(Truth, Number), fail ).
step(take(Name, Source), _, Variables, [Name-Value|Variables]) :-
    taken(Source, context(Variables, [], anywhere, 0), Value).

% What is unknown is no answer. The first reason of each sort is kept, to tell the user.
noted(Truth, Number) :-
    (   Truth = unknown(Code, Message), \+ recall(query_doubt(Number, Code, _))
    ->  remember(query_doubt(Number, Code, Message))
    ;   true
    ).

taken(every(Kinds), _, element(Id)) :- member(Kind, Kinds), known(element(Id, _, _, Kind, _, _)).
taken(any_of(Sources), Context, Value) :- member(Source, Sources), taken(Source, Context, Value).
taken(equal(Known, Kinds), Context, Value) :-
    reference(Known, Context, Reference),
    (   Kinds == any, \+ Reference = one_of(_, _) -> settled(Reference, Value)
    ;   referents(Reference, Ids) -> member(Id, Ids), Value = element(Id)
    ;   taken(every(Kinds), Context, Value)
    ).
taken(item(Known), Context, Value) :- value(Known, Context, sequence(Items)), member(Value, Items).
taken(related(Relation, Known), Context, element(Other)) :-
    reference(Known, Context, Reference),
    referents(Reference, Ids),
    findall(Found, ( member(Id, Ids), call(Relation, Id, Found) ), All),
    sort(All, Others),
    member(Other, Others).
