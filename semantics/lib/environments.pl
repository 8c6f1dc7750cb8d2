% Environments, as lists of Name-Value with the innermost first. Where the names are known at compile time, the list
% is gone from the residual code and only its values remain.

%!  lookup(+Name, +Environment, -Value, +Where) is det.
%   It is a run-time error if the name is not bound.
lookup(Name, [], _, Where) :- fault(Where, ['\'', Name, '\' is not defined']).
lookup(Name, [Bound-Found|Environment], Value, Where) :-
    ( Name == Bound -> Value = Found ; lookup(Name, Environment, Value, Where) ).

%!  bind(+Names, ?Values, +Environment0, -Environment) is semidet.
%   Fails unless there are as many values as names.
bind([], [], Environment, Environment).
bind([Name|Names], [Value|Values], Environment0, [Name-Value|Environment]) :-
    bind(Names, Values, Environment0, Environment).

%!  capture(+Names, +Environment, -Values, +Where) is det.
%   The values that a closure keeps; bind/4 makes an environment of them again.
capture([], _, [], _).
capture([Name|Names], Environment, [Value|Values], Where) :-
    lookup(Name, Environment, Value, Where), capture(Names, Environment, Values, Where).
