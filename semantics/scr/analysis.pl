% What `check`, `verify` and the pictures ask of a machine. Nothing here gives a construct a meaning: each entry runs
% the valuation predicates on a part of the machine, or tests conditions after them.
% A probe is probe(Time, Condition), and its answer is `true` or `false`.

%!  outline(+Machine, -Constants, -Parts) is det.
%   A part is a table or a formula: part(Action, Position, Kind, Name, Time, Reads, Details), in the order of a step.
outline(machine(Scope, _, _, Step), Constants, Parts) :-
    findall(Constant-Value, ( member(Constant-constant(_, Value), Scope), integer(Value) ), Constants),
    findall(Part, ( member(Action, Step), part(Action, Part) ), Parts).

part(Action, part(Action, Where, Kind, Name, Time, Reads, table(Selector, Rows))) :-
    Action = at(Where, table(Kind, Name, _, Body, Labelled)),
    table_time(Kind, Time),
    pairs_keys_values(Labelled, _, Named),
    ( Kind == event -> sort([read(old, Name)|Named], Reads) ; Reads = Named ),
    ( Body = case(Selector, _) -> true ; Selector = [] ),
    findall(Row, row_probe(Body, Time, Row), Rows).
part(Action, part(Action, Where, Kind, Name, Time, Reads, broken(probe(Time, not(Condition))))) :-
    Action = at(Where, formula(Kind, Name, Time, Condition, Labelled)),
    pairs_keys_values(Labelled, _, Reads).

% row(Position, Modes, Probe) for each row but those that say `false` or `never`. The probe is true if the row fires.
row_probe(rows(Rows), Time, row(Where, [], probe(Time, Guard))) :-
    member(at(Where, row(Guard, _, _)), Rows), Guard \== true(value(false)).
row_probe(case(Selector, Branches), Time, row(Where, Modes, probe(Time, and(InModes, Guard)))) :-
    member(branch(Modes, Body), Branches),
    foldl(or_mode(Selector), Modes, true(value(false)), InModes),
    row_probe(Body, Time, row(Where, _, probe(Time, Guard))).

or_mode(Selector, Mode, Others, or(Others, compare(=, variable(Selector), value(Mode)))).

%!  without_assertions(+Machine, -Lenient) is det.
%   A machine whose runs go on where an assertion is broken.
without_assertions(machine(Scope, Variables, Start0, Step0), machine(Scope, Variables, Start, Step)) :-
    exclude(is_assertion, Start0, Start), exclude(is_assertion, Step0, Step).

is_assertion(at(_, formula(assertion, _, _, _, _))).

%!  probed_initial(+Machine, +Probes, +Given, -Values, -Answers) is det.
probed_initial(Machine, Probes, Given, Values, Answers) :-
    initial(Machine, Given, Values), probed_between(Machine, Probes, Values, Values, Answers).

%!  probed_step(+Machine, +Probes, +Values0, +Inputs, -Values, -Answers) is det.
probed_step(Machine, Probes, Values0, Inputs, Values, Answers) :-
    step(Machine, Values0, Inputs, Values), probed_between(Machine, Probes, Values0, Values, Answers).

probed_between(Machine, Probes, Values0, Values, Answers) :-
    variables(Machine, Variables),
    state(Variables, Values0, Old),
    state(Variables, Values, New),
    answers(Probes, Answers, states(Old, New), _).

%!  part_alone(+Action, +Reads, +Values, -Results) is det.
%   One table or formula, given the value of each thing that it reads. A table has one result, and a formula none.
part_alone(Action, Reads, Values, Results) :-
    known(Reads, Values, States0), action(Action, States0, States), results(Action, Results, States, _).

results(at(_, table(_, Name, _, _, _)), [Value]) --> access(new, Name, Value).
results(at(_, formula(_, _, _, _, _)), [])       --> [].

%!  probes_alone(+Probes, +Reads, +Values, -Answers) is det.
probes_alone(Probes, Reads, Values, Answers) :- known(Reads, Values, States), answers(Probes, Answers, States, _).

answers([], []) --> [].
answers([probe(Time, Condition)|Probes], [Answer|Answers]) -->
    expression(truth(Condition), Time, Answer), answers(Probes, Answers).

known([], [], states([], [])).
known([read(Time, Name)|Reads], [Value|Values], States) :-
    known(Reads, Values, States0), known_at(Time, Name-Value, States0, States).

known_at(old, Pair, states(Old, New), states([Pair|Old], New)).
known_at(new, Pair, states(Old, New), states(Old, [Pair|New])).
