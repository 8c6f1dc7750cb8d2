% Lowers reduction rules. A relation becomes a predicate Step(+Term, +Entities, -Outcome), which always succeeds once:
%
%   to(Term, Entities, Why)   a rule applied; Why is by(at(Place, Label)), or within(N, Why) for argument N
%   final                     the term is a value
%   stuck(Term, Misses)       no rule applied, and Misses says what each lacked
%
% Each rule is a clause that calls the next rule for its constructor if it does not apply. No test holds a call, so the
% specialiser can follow every branch of a step with the term still known.

%!  reduction_system(+Key, +Items, -Meaning)// is det.
reduction_system(Key, Items, reduction(Step, Entities)) -->
    {   findall(at(Where, Rule), ( member(at(Where, Rule), Items), Rule = rule(_, _, _) ), Written),
        explicit(Written, [], Rules),
        relations(Key, Items, Rules, Start, Relations),
        memberchk(Start-relation(Step, Entities), Relations)
    },
    foldl(well_formed(Relations), Written),
    foldl(relation(Items, Rules, Relations), Relations).

% Each is Arrow-relation(Step, Entities).
relations(Key, Items, Rules, Start, Relations) :-
    findall(Arrow, arrow_in(Items, Arrow), Arrows, [->]),
    Arrows = [Start|_],
    sort(Arrows, Distinct),
    maplist(arrow_relation(Key, Items, Rules), Distinct, Relations).

arrow_relation(Key, Items, Rules, Arrow, Arrow-relation(Step, Entities)) :-
    atomic_list_concat([Key, Arrow], Step), entities(Items, Rules, Arrow, Entities).

% The first is the one that a !try uses.
arrow_in(Items, Arrow) :- reverse(Items, Latest), member(at(_, relation(Arrow)), Latest).
arrow_in(Items, Arrow) :- member(at(_, rule(_, _, transition(_, Arrow, _))), Items).
arrow_in(Items, Arrow) :- member(at(_, rule(_, Premises, _)), Items), member(transition(_, Arrow, _), Premises).

relation(Items, Rules, Relations, Arrow-relation(Step, _)) -->
    { findall(Normal, ( member(at(_, normal(Arrow, Normals)), Items), member(Normal, Normals) ), Finals) },
    foldl(normal_form(Step), Finals),
    {   findall(Pair, rooted_rule(Items, Rules, Arrow, Pair), Rooted),
        findall(Root-(Number-Rule), nth1(Number, Rooted, Root-Rule), Numbered),
        findall(Rule, member(any-Rule, Numbered), General),
        findall(Name/Arity-Rule, member(Name/Arity-Rule, Numbered), Particular),
        keysort(Particular, Sorted),
        by_root(Sorted, All)
    },
    foldl(constructor(Step, Rooted, General, Relations), All).

% Each constructor with its own rules, and last `any`, for all other terms.
by_root([], [any-[]]).
by_root([Root-Rule|Pairs], [Root-[Rule|Rules]|Groups]) :-
    by_root(Pairs, Rest), ( Rest = [Root-Rules|Groups] -> true ; Rules = [], Groups = Rest ).

rooted_rule(Items, Rules, Arrow, Root-placed(Place, Rule)) :-
    member(Rule, Rules),
    Rule = at(Where, rule(_, _, transition([Term|_], Arrow, _))),
    root(Term, Root),
    place(Items, Where, Place).

root(node(Name, Arguments), Name/Arity) :- !, length(Arguments, Arity).
root(_, any).

normal_form(Step, Written) --> { pattern(Written, Term, [], _), Head =.. [Step, Term, _, final] }, rule(Head, [!]).

constructor(Step, Rooted, General, Relations, Root-Own) -->
    {   append(Own, General, Both),
        keysort(Both, AsWritten),
        pairs_keys_values(AsWritten, _, Rules),
        Head =.. [Step, Term, Values, Outcome],
        entrance(Root, Rooted, Step, Term, Outcome, First, Prefix, Goals),
        attempt(Rules, Prefix, Term, Values, [], Outcome, First)
    },
    rule(Head, Goals),
    chain(Rules, Prefix, Term, Relations).

% The goals that lead to the first rule for a constructor, and how the names of its rules' predicates start.
entrance(Name/Arity, _, Step, Term, _, First, Prefix, [!, First]) :-
    functor(Term, Name, Arity), atomic_list_concat([Step, Name, Arity], ' ', Prefix).
entrance(any, [], Step, _, Outcome, _, Step, [Outcome = final]).
entrance(any, [_|_], Step, Term, Outcome, First, Step, Goals) :-
    Goals = [is_value(Term, Truth), ( Truth == true -> Outcome = final ; First )].

% The goal that tries some rules in turn.
attempt([], _, Term, _, Misses, Outcome, Outcome = stuck(Term, Misses)).
attempt([_|Rules], Prefix, Term, Values, Misses, Outcome, Goal) :-
    length(Rules, Left),
    atomic_list_concat([Prefix, Left], ' #', Name),
    ( var(Term) -> Parts = [Term] ; Term =.. [_|Parts] ),
    append(Parts, [Values, Misses, Outcome], Arguments),
    Goal =.. [Name|Arguments].

chain([], _, _, _) --> [].
chain([Rule|Rules], Prefix, Shape, Relations) -->
    { copy_term(Shape, Term), attempt([Rule|Rules], Prefix, Term, Values, Misses, Outcome, Head) },
    (   { rule_body(Rule, Relations, next(Rules, Prefix, Term, Values, Misses, Outcome), Body) }
    ->  [clause((Head :- Body))]
    ;   []
    ),
    chain(Rules, Prefix, Shape, Relations).

rule_body(placed(Place, at(Line:_, Written)), Relations, Next, ( Test -> Then ; Otherwise )) :-
    Written = rule(Label, Premises, transition([Term|From], Arrow, To)),
    atomic_list_concat([-, Label, ' (line ', Line, ')'], Name),
    Rule = rule(Name, Term, To, Arrow, Relations, Next),
    matched([Term|From], Arrow, Relations, Pattern, Patterns, Current, [], Env),
    missed(Rule, parted([Term|From], written), none, Otherwise),
    Next = next(_, _, Subject, Values, _, _),
    match_tests(Subject, Pattern, Tests),
    conjunction([Values = Patterns|Tests], Test),
    premises(Premises, Rule, Env, [all(Values, Patterns)|Current], by(at(Place, Label)), Goals, []),
    conjunction(Goals, Then).

% The patterns for a term and for its entities, which are also given as Name-Pattern.
matched([Term|Entities], Arrow, Relations, Pattern, Patterns, Named) -->
    { slots(Entities, Arrow, Relations, Names, Slots) },
    pattern(Term, Pattern),
    foldl(slot_pattern, Slots, Patterns),
    { pairs_keys_values(Named, Names, Patterns) }.

% Where the constructor is known, only its arguments are tested.
match_tests(Subject, Pattern, Tests) :-
    (   nonvar(Subject), nonvar(Pattern)
    ->  Subject =.. [_|Parts],
        Pattern =.. [_|Wanted],
        maplist(equation, Parts, Wanted, Tests)
    ;   Tests = [Subject = Pattern]
    ).

equation(Left, Right, Left = Right).

slots(Written, Arrow, Relations, Names, Slots) :-
    memberchk(Arrow-relation(_, Entities), Relations), pairs_keys_values(Entities, Names, _),
    placed(Written, Names, Slots).

slot_pattern(Slot, Pattern) --> ( { Slot == elided } -> [] ; pattern(Slot, Pattern) ).

% Current has the latest value of each entity, which its name stands for unless the rule binds that name itself.
% It also has all(List, Values), so that a list of entities that has not changed is not built again.
premises([], rule(Name, _, To, Arrow, Relations, next(_, _, _, _, _, Outcome)), Env, Current, Why) -->
    tool_step(Why, Arrow, Relations, Current),
    configuration(To, Arrow, Relations, Env, Current, Name, Term, Values), [Outcome = to(Term, Values, Why)].
premises([value(Variable)|Premises], Rule, Env, Current, Why) -->
    { memberchk(Variable-Term, Env) -> true ; true },
    [is_value(Term, Truth)],
    provided(Truth == true, pieces([Variable, ' to be a value']), none, Premises, Rule, Env, Current, Why).
premises([match(Written, Wanted)|Premises], Rule, Env0, Current, Why) -->
    {   arg(1, Rule, Name),
        append(Env0, Current, Known),
        pattern(Wanted, Pattern, Env0, Env)
    },
    built(Written, Known, Name, Term),
    provided(Term = Pattern, related([Written], '|>', [Wanted]), none, Premises, Rule, Env, Current, Why).
premises([transition(From, Arrow, To)|Premises], Rule, Env0, Current0, Why0) -->
    { Rule = rule(Name, _, _, _, Relations, _), memberchk(Arrow-relation(Step, _), Relations) },
    configuration(From, Arrow, Relations, Env0, Current0, Name, Term, Values),
    {   Call =.. [Step, Term, Values, Found],
        matched(To, Arrow, Relations, Pattern, Patterns, Changed, Env0, Env),
        append([all(New, Patterns)|Changed], Current0, Current)
    },
    [Call],
    step_outcome(Rule, From, Term, Values, Found, Outcome, Inner, Why0, Why),
    provided(( Outcome = to(Pattern, New, Inner), New = Patterns ), related(From, Arrow, To), Found, Premises, Rule,
             Env, Current, Why).

% A rule that keeps its constructor takes a small step within an argument. In any other, a value goes to itself.
step_outcome(Rule, [Reduced|_], _, _, Found, Found, Inner, Why0, Why) -->
    { Rule = rule(_, node(Constructor, Arguments), [node(Constructor, _)|_], _, _, _) }, !,
    { nth1(Place, Arguments, Reduced) -> Why = within(Place, Inner) ; Why = Why0 }.
step_outcome(_, _, Term, Values, Found, Outcome, _, Why, Why) --> [stays(Found, Term, Values, Outcome)].

% Only a rule that rewrites a redex is a step for the debugger and the profiler.
tool_step(within(_, _), _, _, _) --> [].
tool_step(by(Step), Arrow, Relations, Current) -->
    { slots([], Arrow, Relations, Names, _), maplist(latest(Current), Names, Before) }, [applying(Step, Names, Before)].

latest(Current, Name, Value) :- memberchk(Name-Value, Current).

provided(Test, Need, Cause, Premises, Rule, Env, Current, Why) -->
    {   premises(Premises, Rule, Env, Current, Why, Goals, []),
        conjunction(Goals, Then),
        missed(Rule, Need, Cause, Otherwise)
    },
    [( Test -> Then ; Otherwise )].

missed(rule(Name, _, _, _, _, next(Rules, Prefix, Term, Values, Misses, Outcome)), Need, Cause, Goal) :-
    call(Need, Pieces, []), joined([Name, ' needs '|Pieces], Text),
    attempt(Rules, Prefix, Term, Values, [Text-Cause|Misses], Outcome, Goal).

related(Left, Arrow, Right) --> parted(Left, written), [' ', Arrow, ' '], parted(Right, written).

%!  pieces(+Pieces)// is det.
pieces(Pieces, List, Rest) :- append(Pieces, Rest, List).

configuration([Written|Entities], Arrow, Relations, Env, Current, Where, Term, Values) -->
    {   append(Env, Current, Known),
        slots(Entities, Arrow, Relations, Names, Slots),
        memberchk(Arrow-relation(_, Declared), Relations),
        pairs_keys_values(Pairs, Names, Slots)
    },
    built(Written, Known, Where, Term),
    foldl(slot_built(Known, Current, Declared, Where), Pairs, Each),
    {   memberchk(all(List, Latest), Current),
        ( Latest == Each -> Values = List ; Values = Each )
    }.

slot_built(_, Current, _, _, Name-elided, Value) --> { memberchk(Name-Latest, Current) }, !, { Value = Latest }.
slot_built(_, _, Declared, Where, Name-elided, Value) --> !,
    { memberchk(Name-Empty, Declared) }, built(Empty, [], Where, Value).
slot_built(Known, _, _, Where, _-Written, Value) --> built(Written, Known, Where, Value).

% The static checks of one rule.
well_formed(Relations, at(Where, rule(_, Premises, transition([Term|From], Arrow, To)))) -->
    {   memberchk(Arrow-relation(_, Entities), Relations),
        pairs_keys_values(Entities, Names, _),
        variable_names([Term|From], Own),
        append(Own, Names, Bound)
    },
    ( { has_deep_arrow(Term) } -> misplaced_arrow(Where) ; [] ),
    well_formed(Premises, Bound, To, Where),
    foldl(fits(Relations, Where), [transition([Term|From], Arrow, To)|Premises]).

has_deep_arrow(node(_, Arguments)) :-
    member(Argument, Arguments), part_of(Argument, Part), Part \== Argument, Part = reduced(_, _).

well_formed([], Bound, To, Where) --> bound_in(To, Bound, Where).
well_formed([Premise|Premises], Bound0, To, Where) -->
    {   (   Premise = match(Term, Pattern)
        ->  Built = [Term], Matched = [Pattern]
        ;   Premise = transition(Built, _, Matched)
        ),
        variable_names(Matched, New),
        append(New, Bound0, Bound)
    },
    bound_in(Built, Bound0, Where),
    well_formed(Premises, Bound, To, Where).

fits(Relations, Where, transition([_|From], Arrow, [_|To])) -->
    { \+ ( slots(From, Arrow, Relations, _, _), slots(To, Arrow, Relations, _, _) ) }, !,
    error(Where, type, [], ['this rule has more entities than the configuration of ', Arrow]).
fits(_, _, _) --> [].
