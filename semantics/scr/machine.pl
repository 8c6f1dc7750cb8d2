% A specification means a state machine: a first state, and a function from a state and inputs to the next state.
% It comes from the static checks as machine(Scope, Variables, Start, Step), where Start and Step list the actions in
% the order of their dependencies. Outside, a state is the list of all values in the order of their declaration.

%!  variables(+Machine, -Variables) is det.
%   Each is variable(Position, Name, Role, Type, Origin). Its initial value is value(V), `given` or `computed`.
variables(machine(_, Variables, _, _), Variables).

%!  initial(+Machine, +Given, -Values) is det.
initial(machine(_, Variables, Start, _), Given, Values) :-
    start(Variables, Start, Given, Values, states([], []), _).

%!  step(+Machine, +Values0, +Inputs, -Values) is det.
%   Inputs has the new value of each monitored variable.
step(machine(_, Variables, _, Step), Values0, Inputs, Values) :-
    state(Variables, Values0, Old),
    transition(Variables, Step, Inputs, Values, states(Old, Old), _).

start(Variables, Actions, Given, Values) -->
    initially(Variables, Given), actions(Actions), new_values(Variables, Values).

transition(Variables, Actions, Inputs, Values) -->
    monitor(Inputs, Variables), actions(Actions), new_values(Variables, Values).

initially([], []) --> [].
initially([variable(_, Name, _, _, Origin)|Variables], Given0) -->
    origin(Origin, Name, Given0, Given), initially(Variables, Given).

origin(value(Value), Name, Given, Given)  --> update(Name, Value).
origin(given, Name, [Value|Given], Given) --> update(Name, Value).
origin(computed, _, Given, Given)         --> [].

% The monitored variables are declared first.
monitor([], _) --> [].
monitor([Value|Values], [variable(_, Name, _, _, _)|Variables]) --> update(Name, Value), monitor(Values, Variables).

%!  actions(+Actions)// is det.
actions([])               --> [].
actions([Action|Actions]) --> action(Action), actions(Actions).

%!  action(+LocatedAction)// is det.
action(at(Where, Action)) --> action(Action, Where).

%!  action(+Action, +Position)// is det.
action(table(Kind, Name, Type, Body, Reads), Where) -->
    table_value(Kind, Name, Type, Body, Reads, Where, Value), update(Name, Value).
action(formula(Kind, Name, Time, Condition, Reads), Where) -->
    (   holds(Condition, Time)
    ->  []
    ;   witness(Reads, Witness),
        { fault(Where, ['the ', Kind, ' ', Name, ' is broken'|Witness]) }
    ).
action(break(_, _), _) --> [].

% The written annotations are complete, so compiling need not wait for the binding-time analysis.
:- analysis(off).
