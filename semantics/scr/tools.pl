% What the debugger and the profiler need to know of SCR. At a stop, x is the value before the step and x' the new one
% so far. Expressions and the conditions of breaks read names in the same way.

:- steps(action//1).
:- constructs(action_construct/3).
:- choices(row(at(_, row(Guard, _, _)), Time, _, _, _, _, _), holds(Guard, Time)).
:- breaks(break(_, Condition), holds(Condition, old)).
:- variables(watched//2).
:- expressions(expression//1, evaluated//3).

%!  action_construct(+Action, +Enclosing, -Name) is semidet.
action_construct(table(condition, _, _, _, _), _, 'condition table').
action_construct(table(event, _, _, _, _), _, 'event table').
action_construct(formula(Kind, _, _, _, _), _, Kind).

%!  watched(+Context, -Pairs)// is det.
%   The constants, each variable with and without a prime, and the assumptions.
watched(context(machine(Scope, Variables, _, Actions), _, _), Pairs) -->
    {   findall(Name-Value, member(Name-constant(_, Value), Scope), Constants),
        findall(Pair, ( member(variable(_, Name, _, _, _), Variables), watched_variable(Name, Pair) ), Values),
        findall(Pair, ( member(at(_, Action), Actions), watched_assumption(Action, Pair) ), Truths),
        append([Constants, Values, Truths], Pairs)
    }.

watched_variable(Name, Name-computed(read_at(old, variable(Name)))).
watched_variable(Name, Primed-computed(read_at(old, primed(Name)))) :- atomic_list_concat([Name, '\''], Primed).

watched_assumption(formula(assumption, Name, Time, Condition, _), Name-computed(read_at(Time, truth(Condition)))).

%!  evaluated(+Context, +Source, -Value)// is det.
evaluated(context(machine(Scope, _, _, _), _, _), at(Where, Node), Value) -->
    {   typed(Node, Where, context(Scope, [], formula), _, Expression, Diagnostics, []),
        ( memberchk(diagnostic(error, At, _, _, Message), Diagnostics) -> fault(At, Message) ; true )
    },
    read_at(old, Expression, Value).

% The initial state has none before it.
read_at(Time, Expression, Value, states(Old, New), states(Old, New)) :-
    ( Old == [] -> Before = New ; Before = Old ),
    ( expression(Expression, Time, Value, states(Before, New), _) -> true ; fault(1:1, 'not computed yet') ).
