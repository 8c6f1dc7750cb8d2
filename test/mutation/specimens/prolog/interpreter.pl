% ?- solve(path(a,To))
% ?- report([1,x,2],Text)
% ?- sentence(Words,[])
% ?- count(3)
:- op(700, xfx, <=).
:- dynamic seen/1.

solve(true) :- !.
solve((A, B)) :- !, solve(A), solve(B).
solve(Goal) :- Goal <= Body, solve(Body).

path(X, X) <= true.
path(X, Z) <= (edge(X, Y), path(Y, Z)).
edge(a, b) <= true.
edge(b, c) <= true.

report(Items, Text) :-
    findall(N, ( member(Item, Items), catch(N is Item * 2, error(_, _), fail) ), Numbers),
    length(Numbers, Count),
    \+ Count = 0,
    forall(between(1, Count, Index), ( write(Index), nl )),
    Term =.. [row|Numbers],
    functor(Term, Name, 2),
    arg(1, Term, First),
    maplist(atom_length, [Name, 'two words'], Lengths),
    atomic_list_concat([First|Lengths], ', ', Text).

sentence --> [the], noun, ( [runs] ; [sees], sentence ), { true }.
noun --> [cat] | "dog".

count(0) :- throw(done).
count(N) :- assertz(seen(N)), M is N - 1, call(count, M).
