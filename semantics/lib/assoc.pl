% Finite maps as AVL trees: nil, or node(Key, Value, Balance, Left, Right). Keys are ground terms.
% The balance compares the left height with the right one, as <, = or >.

%!  empty_assoc(-Assoc) is det.
empty_assoc(nil).

%!  get_assoc(+Key, +Assoc, -Value) is semidet.
get_assoc(Key, node(Here, Found, _, Left, Right), Value) :-
    compare(Order, Key, Here),
    assoc_branch(Order, Key, Found, Left, Right, Value).

assoc_branch(=, _, Value, _, _, Value).
assoc_branch(<, Key, _, node(Here, Found, _, Left, Right), _, Value) :-
    compare(Order, Key, Here),
    assoc_branch(Order, Key, Found, Left, Right, Value).
assoc_branch(>, Key, _, _, node(Here, Found, _, Left, Right), Value) :-
    compare(Order, Key, Here),
    assoc_branch(Order, Key, Found, Left, Right, Value).

%!  put_assoc(+Key, +Assoc0, +Value, -Assoc) is det.
put_assoc(Key, Assoc0, Value, Assoc) :- assoc_insert(Assoc0, Key, Value, Assoc, _).

% The last argument says which way the height went: same or taller.
assoc_insert(nil, Key, Value, node(Key, Value, =, nil, nil), taller).
assoc_insert(node(K, V, B, L, R), Key, Value, Assoc, Growth) :-
    compare(Order, Key, K),
    assoc_insert(Order, node(K, V, B, L, R), Key, Value, Assoc, Growth).

assoc_insert(=, node(K, _, B, L, R), _, Value, node(K, Value, B, L, R), same).
assoc_insert(<, node(K, V, B, L0, R), Key, Value, Assoc, Growth) :-
    assoc_insert(L0, Key, Value, L, Below),
    assoc_balance(Below, left(B), K, V, L, R, Assoc, Growth).
assoc_insert(>, node(K, V, B, L, R0), Key, Value, Assoc, Growth) :-
    assoc_insert(R0, Key, Value, R, Below),
    assoc_balance(Below, right(B), K, V, L, R, Assoc, Growth).

assoc_balance(same, Side, K, V, L, R, node(K, V, B, L, R), same) :- arg(1, Side, B).
assoc_balance(taller, Side, K, V, L, R, Assoc, Growth) :- assoc_grown(Side, K, V, L, R, Assoc, Growth), !.

assoc_grown(left(<),  K, V, L, R, node(K, V, =, L, R), same).
assoc_grown(left(=),  K, V, L, R, node(K, V, >, L, R), taller).
assoc_grown(left(>),  K, V, node(K1, V1, >, A, B), C, node(K1, V1, =, A, node(K, V, =, B, C)), same).
assoc_grown(left(>),  K, V, node(K1, V1, <, A, node(K2, V2, Middle, B, C)), D,
           node(K2, V2, =, node(K1, V1, Left, A, B), node(K, V, Right, C, D)), same) :-
    assoc_rotated(Middle, Left, Right).
assoc_grown(right(>), K, V, L, R, node(K, V, =, L, R), same).
assoc_grown(right(=), K, V, L, R, node(K, V, <, L, R), taller).
assoc_grown(right(<), K, V, A, node(K1, V1, <, B, C), node(K1, V1, =, node(K, V, =, A, B), C), same).
assoc_grown(right(<), K, V, A, node(K1, V1, >, node(K2, V2, Middle, B, C), D),
           node(K2, V2, =, node(K, V, Left, A, B), node(K1, V1, Right, C, D)), same) :-
    assoc_rotated(Middle, Left, Right).

assoc_rotated(=, =, =).
assoc_rotated(<, >, =).
assoc_rotated(>, =, <).

%!  ord_list_to_assoc(+Pairs, -Assoc) is det.
%   Pairs is in the order of its keys. Takes linear time.
ord_list_to_assoc(Pairs, Assoc) :- length(Pairs, Count), assoc_of(Count, Pairs, [], _, Assoc).

assoc_of(Count, Pairs0, Pairs, Height, Assoc) :-
    (   Count =:= 0
    ->  Pairs = Pairs0, Height = 0, Assoc = nil
    ;   Larger is Count >> 1,
        Smaller is Count - 1 - Larger,
        assoc_of(Larger, Pairs0, [Key-Value|Pairs1], LeftHeight, Left),
        assoc_of(Smaller, Pairs1, Pairs, RightHeight, Right),
        compare(Balance, LeftHeight, RightHeight),
        Height is LeftHeight + 1,
        Assoc = node(Key, Value, Balance, Left, Right)
    ).

%!  assoc_to_list(+Assoc, -Pairs) is det.
%   The pairs Key-Value in the order of their keys.
assoc_to_list(Assoc, Pairs) :- assoc_pairs(Assoc, Pairs, []).

assoc_pairs(nil) --> [].
assoc_pairs(node(Key, Value, _, Left, Right)) --> assoc_pairs(Left), [Key-Value], assoc_pairs(Right).
