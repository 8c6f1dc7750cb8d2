% Expressions and conditions, which both semantics share. exact/3 reports a result beyond 2^53 - 1.

%!  expression(+Expression, -Value)// is det.
expression(num(Where, N), V)    --> { exact(N, V, Where) }.
expression(id(Name), V)         --> access(Name, V).
expression(add(Where, L, R), V) --> expression(L, A), expression(R, B), { exact(A + B, V, Where) }.
expression(sub(Where, L, R), V) --> expression(L, A), expression(R, B), { exact(A - B, V, Where) }.
expression(mul(Where, L, R), V) --> expression(L, A), expression(R, B), { exact(A * B, V, Where) }.

%!  condition(+Condition, -Truth)// is det.
condition(at(_, compare(Relation, L, R)), Truth) -->
    expression(L, A),
    expression(R, B),
    { holds(Relation, A, B) -> Truth = true ; Truth = false }.

holds(=,  A, B) :- A =:= B.
holds(<>, A, B) :- A =\= B.
holds(<,  A, B) :- A < B.
holds(<=, A, B) :- A =< B.
holds(>,  A, B) :- A > B.
holds(>=, A, B) :- A >= B.

% The written annotations are complete, so compiling need not wait for the binding-time analysis.
:- analysis(off).
