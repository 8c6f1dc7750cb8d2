% A graph is a list of Node-Successors. A node that is not listed has none.

%!  cycles(+Graph, -Cycles) is det.
%   Cycles that share no node, each as the list of its nodes. There is one unless the graph has none.
cycles(Graph, Cycles) :-
    sort(Graph, Sorted),
    ord_list_to_assoc(Sorted, Edges),
    pairs_keys_values(Graph, Nodes, _),
    visit(Nodes, [], Edges, nil, _, Cycles, []).

% A node is marked open while it is on the path, and closed afterwards, or once it is in a cycle.
visit([], _, _, Marks, Marks) --> [].
visit([Node|Nodes], Path, Edges, Marks0, Marks) -->
    visit_node(Node, Path, Edges, Marks0, Marks1), visit(Nodes, Path, Edges, Marks1, Marks).

visit_node(Node, Path, _, Marks0, Marks) -->
    { get_assoc(Node, Marks0, open), cycle_back_to(Node, Path, Marks0, Cycle) }, !,
    { foldl(closed, Cycle, Marks0, Marks) },
    [Cycle].
visit_node(Node, Path, Edges, Marks0, Marks) -->
    { \+ get_assoc(Node, Marks0, _), get_assoc(Node, Edges, Successors) }, !,
    { put_assoc(Node, Marks0, open, Marks1) },
    visit(Successors, [Node|Path], Edges, Marks1, Marks2),
    { closed(Node, Marks2, Marks) }.
visit_node(_, _, _, Marks, Marks) --> [].

cycle_back_to(Node, Path, Marks, [Node|Onward]) :-
    append(Inner, [Node|_], Path), \+ ( member(Other, Inner), get_assoc(Other, Marks, closed) ), reverse(Inner, Onward).

closed(Node, Marks0, Marks) :- put_assoc(Node, Marks0, closed, Marks).

%!  reached(+Nodes, +Graph, +Seen0, -Seen) is det.
reached([], _, Seen, Seen).
reached([Node|Nodes], Graph, Seen0, Seen) :-
    (   memberchk(Node, Seen0) -> Seen1 = Seen0
    ;   memberchk(Node-Successors, Graph) -> reached(Successors, Graph, [Node|Seen0], Seen1)
    ;   Seen1 = [Node|Seen0]
    ),
    reached(Nodes, Graph, Seen1, Seen).

%!  cycle_text(+Names, -Text) is det.
cycle_text([First|Names], Text) :- append([First|Names], [First], Round), atomic_list_concat(Round, ' -> ', Text).
