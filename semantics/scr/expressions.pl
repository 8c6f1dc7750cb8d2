% Expressions, conditions and events. Time is the state, `old` or `new`, in which a name with no prime is read.

%!  expression(+Expression, +Time, -Value)// is det.
%   A value is an integer or an atom. exact/3 reports a division by zero, and a result beyond 2^53 - 1.
expression(value(V), _, V)          --> [].
expression(variable(Name), Time, V) --> access(Time, Name, V).
expression(primed(Name), _, V)      --> access(new, Name, V).
expression(truth(C), Time, V)       --> ( holds(C, Time) -> { V = true } ; { V = false } ).
expression(arithmetic(Where, Operator, L, R), Time, V) -->
    expression(L, Time, A), expression(R, Time, B), { operation(Operator, A, B, Result), exact(Result, V, Where) }.

%!  holds(+Condition, +Time)// is semidet.
%   A right operand is evaluated only if the left one does not decide, so that a test can guard a division.
holds(true(E), Time)       --> expression(E, Time, V), { V == true }.
holds(not(C), Time)        --> \+ holds(C, Time).
holds(and(L, R), Time)     --> holds(L, Time), holds(R, Time).
holds(or(L, R), Time)      --> ( holds(L, Time) -> [] ; holds(R, Time) ).
holds(implies(L, R), Time) --> ( holds(L, Time) -> holds(R, Time) ; [] ).
holds(rises(C), _)         --> \+ holds(C, old), holds(C, new).
holds(falls(C), _)         --> holds(C, old), \+ holds(C, new).
holds(changes(E), _)       --> expression(E, old, A), expression(E, new, B), { A \== B }.
holds(when(Event, C), _)   --> holds(Event, old), holds(C, old).
holds(compare(Relation, L, R), Time) -->
    expression(L, Time, A), expression(R, Time, B), { related(Relation, A, B) }.

%!  operation(?Operator, +A, +B, -Expression) is semidet.
operation(+, A, B, A + B).
operation(-, A, B, A - B).
operation(*, A, B, A * B).
operation(/, A, B, A // B).

related(=,    A, B) :- A == B.
related('!=', A, B) :- A \== B.
related(<,    A, B) :- A < B.
related(<=,   A, B) :- A =< B.
related(>,    A, B) :- A > B.
related(>=,   A, B) :- A >= B.
