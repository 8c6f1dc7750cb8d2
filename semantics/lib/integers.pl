% Integers within ±(2^53 - 1), under the usual spellings of their operators. Truth is 1, and falsehood 0.

%!  operation(+Operator, +A, +B, -Value, +Where) is det.
%   Division rounds towards zero. Overflow and division by zero are run-time errors.
operation(+,    A, B, V, Where) :- exact(A + B, V, Where).
operation(-,    A, B, V, Where) :- exact(A - B, V, Where).
operation(*,    A, B, V, Where) :- exact(A * B, V, Where).
operation(/,    A, B, V, Where) :- exact(A // B, V, Where).
operation('%',  A, B, V, Where) :- exact(A rem B, V, Where).
operation(=,    A, B, V, _)     :- ( A =:= B -> V = 1 ; V = 0 ).
operation(==,   A, B, V, _)     :- ( A =:= B -> V = 1 ; V = 0 ).
operation(<>,   A, B, V, _)     :- ( A =\= B -> V = 1 ; V = 0 ).
operation('!=', A, B, V, _)     :- ( A =\= B -> V = 1 ; V = 0 ).
operation(<,    A, B, V, _)     :- ( A < B -> V = 1 ; V = 0 ).
operation(<=,   A, B, V, _)     :- ( A =< B -> V = 1 ; V = 0 ).
operation(>,    A, B, V, _)     :- ( A > B -> V = 1 ; V = 0 ).
operation(>=,   A, B, V, _)     :- ( A >= B -> V = 1 ; V = 0 ).

%!  operation(+Operator, +A, -Value, +Where) is det.
operation(-,   A, V, Where) :- exact(0 - A, V, Where).
operation(not, A, V, _)     :- ( A =:= 0 -> V = 1 ; V = 0 ).
operation(!,   A, V, _)     :- ( A =:= 0 -> V = 1 ; V = 0 ).
