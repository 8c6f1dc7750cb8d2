% What a rule may leave out: the rules that reduce its arguments, and the entities that it does not touch.

%!  explicit(+Rules, +Seen, -Explicit) is det.
%   Each `_E->Result` argument implies a rule that reduces it, once those before it have their results.
explicit([], _, []).
explicit([at(Where, Written)|Rules], Seen0, [at(Where, Rule)|Explicit]) :-
    with_value_tests(Written, Rule),
    findall(at(Where, Implied), implied_rule(Rule, Seen0, Implied), New),
    findall(Needs-Transition, member(at(_, rule(_, Needs, Transition)), New), Seen, Seen0),
    append(New, Others, Explicit),
    explicit(Rules, Seen, Others).

% A rule without a label goes by its constructor.
with_value_tests(rule(Given, Premises, Conclusion), rule(Label, All, Conclusion)) :-
    Conclusion = transition([Term|_], _, _),
    ( Term = node(Name, Arguments) -> true ; Name = rule, Arguments = [] ),
    ( Given == '' -> Label = Name ; Label = Given ),
    findall(value(Result), member(reduced(_, variable(Result)), Arguments), All, Premises).

implied_rule(rule(Label, _, transition([node(Name, Arguments)|_], Arrow, _)), Seen, rule(Own, Needs, Transition)) :-
    implied(Name, Arguments, Arrow, Place, Needs, Transition), \+ memberchk(Needs-Transition, Seen),
    atomic_list_concat([Label, Place], '.', Own).

%!  findall(?Template, :Goal, -Answers, ?Tail) is det.
findall(Template, Goal, All, Tail) :- findall(Template, Goal, Found), append(Found, Tail, All).

implied(Name, Arguments, Arrow, Place, Premises, transition([node(Name, From)], Arrow, [node(Name, To)])) :-
    nth1(Place, Arguments, reduced(_, _)),
    implied_arguments(Arguments, 1, Place, From, To, Tests),
    append(Tests, [transition([variable('_E')], Arrow, [variable('_EP')])], Premises).

implied_arguments([], _, _, [], [], []).
implied_arguments([Argument|Arguments], N, Place, [From|Froms], [To|Tos], Tests) :-
    atomic_list_concat(['_', N], Name),
    (   N =:= Place
    ->  From = variable('_E'), To = variable('_EP')
    ;   From = variable(Name), To = From
    ),
    (   N < Place, Argument = reduced(_, Result)
    ->  ( Result = variable(_) -> Tests = [value(Name)|Rest] ; Tests = [match(From, Result)|Rest] )
    ;   Tests = Rest
    ),
    N1 is N + 1,
    implied_arguments(Arguments, N1, Place, Froms, Tos, Rest).

%!  entities(+Items, +Rules, +Arrow, -Entities) is det.
%   A relation's entities, as Name-Empty. Without a !configuration they are maps, named as the rules name them.
entities(Items, _, Arrow, Entities) :-
    reverse(Items, Latest), memberchk(at(_, configuration(Arrow, Declared)), Latest), !, Entities = Declared.
entities(_, Rules, Arrow, Entities) :-
    findall(Size-Names, ( member(at(_, Rule), Rules), entity_names(Rule, Arrow, Names), length(Names, Size) ), Found),
    keysort([0-[]|Found], Sorted),
    last(Sorted, _-Widest),
    findall(Name-node('__map', []), member(Name, Widest), Entities).

entity_names(rule(_, _, transition([_|Entities], Arrow, _)), Arrow, Names) :-
    findall(Name, ( member(Entity, Entities), ( Entity = variable(Name) -> true ; Name = '_' ) ), Names).
entity_names(rule(_, [], transition([Term], Arrow, [_|Entities])), Arrow, Names) :-
    variable_names([Term], Bound),
    findall(Name,
            ( member(Entity, Entities), variable_names([Entity], Used), first_outside(Used, Bound, Name) ),
            Names).

first_outside(Used, Bound, Name) :- member(Name, Used), \+ memberchk(Name, Bound), !.

%!  placed(+Written, +Names, -Slots) is semidet.
%   A slot for each entity: its term, or `elided`. In a short tuple, a term goes to the entity that its first variable
%   is named after, as _sigP is after _sig, and otherwise to the first that is free.
placed(Written, Names, Slots) :- length(Names, Count), length(Written, Count), !, Slots = Written.
placed(Written, Names, Slots) :-
    pairs_keys_values(Pairs, Names, Slots), exclude(placed_by_name(Pairs), Written, Others), filled(Slots, Others).

placed_by_name(Pairs, Term) :-
    variable_names([Term], [First|_]),
    atom_chars(First, Chars),
    member(Name-Slot, Pairs),
    var(Slot),
    atom_chars(Name, Prefix),
    append(Prefix, _, Chars), !,
    Slot = Term.

filled([], []).
filled([Slot|Slots], Terms) :-
    (   nonvar(Slot) -> Rest = Terms
    ;   Terms = [Slot|Rest] -> true
    ;   Slot = elided, Rest = []
    ),
    filled(Slots, Rest).
