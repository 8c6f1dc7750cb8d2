% The workloads on which the native engine is compared with SWI-Prolog. Each prints one number.

workload(loop) :-
    Body = [at(2:1, assign(z, add(2:8, id(z), id(y)))), at(3:1, assign(x, sub(3:8, id(x), num(3:10, 1))))],
    Loop = at(1:1, while(at(1:12, compare(>, id(x), num(1:16, 0))), Body)),
    program(program([Loop], []), 500000, 7, Z, [], _),
    show(Z).
workload(reverse) :-
    numlist(1, 400, List),
    reverse_often(600, List, [Last|_]),
    show(Last).
workload(parse) :-
    tokens(500, Tokens),
    parse_often(3000, Tokens, Value),
    show(Value).

naive_reverse([], []).
naive_reverse([X|Xs], Reversed) :- naive_reverse(Xs, Front), join(Front, [X], Reversed).

join([], Ys, Ys).
join([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs).

reverse_often(N, List, Result) :-
    naive_reverse(List, Reversed),
    (   N > 1 -> M is N - 1, reverse_often(M, List, Result) ; Result = Reversed ).

tokens(0, [number(1)]) :- !.
tokens(N, ['(', number(N), -, name(x), ')', *, number(2), +|Tokens]) :- M is N - 1, tokens(M, Tokens).

sum(Tree) --> product(First), more_products(First, Tree).
more_products(Left, Tree) --> [+], !, product(Right), more_products(add(Left, Right), Tree).
more_products(Left, Tree) --> [-], !, product(Right), more_products(sub(Left, Right), Tree).
more_products(Tree, Tree) --> [].
product(Tree) --> factor(First), more_factors(First, Tree).
more_factors(Left, Tree) --> [*], !, factor(Right), more_factors(mul(Left, Right), Tree).
more_factors(Tree, Tree) --> [].
factor(num(N)) --> [number(N)].
factor(id(Name)) --> [name(Name)].
factor(Tree) --> ['('], sum(Tree), [')'].

parse_often(N, Tokens, Value) :-
    once(sum(Tree, Tokens, [])),
    (   N > 1 -> M is N - 1, parse_often(M, Tokens, Value) ; Tree = add(_, num(Value)) ).
