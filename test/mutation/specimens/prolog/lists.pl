% ?- match([a,a,b],Text)
% ?- power(X,3,P)
% ?- sorted([3,X,1],S)
% ?- total([1,2|More],0,Sum)
match(Pattern, Text) :- match(Pattern, Text, Pattern, Text).

match([], _, _, _).
match([A|_], [B|_], Pattern, [_|Text]) :- A \== B, match(Pattern, Text, Pattern, Text).
match([A|As], [A|Bs], Pattern, Text) :- match(As, Bs, Pattern, Text).

power(_, 0, 1).
power(X, N, P) :- N > 0, M is N - 1, power(X, M, Q), P is X * Q.

sorted([], []).
sorted([X|Xs], Sorted) :- sorted(Xs, Rest), insert(X, Rest, Sorted).

insert(X, [Y|Ys], [Y|Zs]) :- X > Y, !, insert(X, Ys, Zs).
insert(X, Ys, [X|Ys]).

total([], Sum, Sum).
total([X|Xs], Sum0, Sum) :- ( X mod 2 =:= 0 -> Sum1 is Sum0 + X // 2 ; Sum1 is Sum0 + 2 ** X ), total(Xs, Sum1, Sum).
