% Who is connected to whom. Direction is ignored.

%!  touches(+Id, ?Interface, ?Brick) is nondet.
%   An interface, or one of a brick's, is joined to Interface of Brick.
touches(Id, Interface, Brick) :- junction(Id, Interface, Brick, Fact), known(Fact).

%!  junction(+Id, ?Interface, ?Brick, -Fact) is det.
%   The pattern of the facts joined/5 that touches/3 looks for.
junction(Id, Interface, Brick, Fact) :-
    kind(Id, Kind),
    (   interface_of(Kind, _)
    ->  Fact = joined(_, Id, Interface, Brick, _)
    ;   Fact = joined(Id, _, Interface, Brick, _)
    ).

%!  brick_of(+Id, ?Brick) is semidet.
brick_of(Id, Brick) :- kind(Id, Kind), ( interface_of(_, Kind) -> parent(Id, Brick) ; Brick = Id ).

same_kind(A, B) :- kind(A, Kind), kind(B, Kind).

%!  attached(+A, +B) is semidet.
%   Either may be an interface or a brick, and one may be an attachment.
attached(A, B) :- fewer_first(A, B, Few, Many), attached_to(Few, Other), Other == Many, !.
attached(A, B) :- kind(B, attachment), attached_to(B, A), !.

%!  attached_to(+Id, ?Other) is nondet.
attached_to(Id, Other) :-
    (   recall(joined(Port, Component, Role, Connector, Id))
    ->  member(Other, [Port, Component, Role, Connector])
    ;   touches(Id, Interface, Brick),
        ( Other = Interface ; Other = Brick )
    ).

% A question about a hub and a leaf is answered from the leaf.
fewer_first(A, B, Few, Many) :-
    junction(A, _, _, First),
    junction(B, _, _, Second),
    count(First, M),
    count(Second, N),
    ( M =< N -> Few = A, Many = B ; Few = B, Many = A ).

%!  connected(+A, +B) is semidet.
%   Two elements of one kind are attached to one brick, or linked directly.
connected(A, B) :-
    same_kind(A, B),
    fewer_first(A, B, Few, Many),
    brick_of(Few, Own),
    touches(Few, Interface, Brick),
    (   same_kind(Own, Brick)
    ->  memberchk(Many, [Interface, Brick, Few])
    ;   junction(Many, _, Brick, Fact), recall(Fact)
    ),
    !.

%!  neighbour(+Id, -Other) is nondet.
%   What an element is connected to, itself too, with repeats.
neighbour(Id, Other) :-
    brick_of(Id, Own),
    touches(Id, Near, Between),
    (   same_kind(Own, Between)
    ->  Interface = Near, Brick = Between
    ;   touches(Between, Interface, Brick)
    ),
    same_kind(Own, Brick),
    ( Own == Id -> Other = Brick ; Other = Interface ).

%!  reachable(+A, +B) is semidet.
reachable(A, B) :- same_kind(A, B), island_of(A, Island), island_of(B, Other), Island == Other.

%!  island_of(+Id, -Island) is semidet.
%   The bricks that attachments hold together are labelled once, when one of them is asked about.
island_of(Id, Island) :-
    brick_of(Id, Brick),
    (   recall(island(Brick, Found))
    ->  Island = Found
    ;   recall(joined(_, Brick, _, _, _)),
        Island = Brick,
        flood([joined(_, _, _, Brick, _)], Island)
    ).

flood([], _).
flood([joined(_, _, _, Brick, _)|Pending], Island) :-
    (   recall(island(Brick, _))
    ->  flood(Pending, Island)
    ;   remember(island(Brick, Island)),
        candidates(joined(_, Brick, _, _, _), Next),
        append(Next, Pending, All),
        flood(All, Island)
    ).

%!  route(+From, +To, -Between) is semidet.
%   The bricks of the ends' kind that lie between them on a shortest path.
route(From, To, Between) :-
    reachable(From, To),
    brick_of(From, Start),
    brick_of(To, End),
    last_frontier(Start, Level, Frontier),
    kind(Start, Kind),
    search(Frontier, Level, Start, End, Kind),
    recall(reached(Start, End, Previous)),
    retraced(Previous, Start, [], Between).

last_frontier(Start, Level, Frontier) :-
    (   recall(reached(Start, Start, _))
    ->  true
    ;   remember(reached(Start, Start, Start)), remember(frontier(Start, 0, [Start]))
    ),
    count(frontier(Start, _, _), Levels),
    Level is Levels - 1,
    recall(frontier(Start, Level, Frontier)).

% Breadth first. A search from the same start goes on where the last one stopped.
search(Frontier, Level, Start, End, Kind) :-
    (   recall(reached(Start, End, _))
    ->  true
    ;   Frontier \== [],
        expanded(Frontier, Start, Kind, Next),
        Deeper is Level + 1,
        remember(frontier(Start, Deeper, Next)),
        search(Next, Deeper, Start, End, Kind)
    ).

expanded([], _, _, []).
expanded([Brick|Bricks], Start, Kind, Next) :-
    candidates(joined(_, Brick, _, _, _), Joints), crossed(Joints, Brick, Start, Kind, Next, Rest),
    expanded(Bricks, Start, Kind, Rest).

crossed([], _, _, _, Next, Next).
crossed([joined(_, _, _, Brick, _)|Joints], From, Start, Kind, Next, Rest) :-
    (   recall(reached(Start, Brick, _))
    ->  Next = Later
    ;   remember(reached(Start, Brick, From)),
        (   kind(Brick, Kind)
        ->  Next = [Brick|Later]
        ;   candidates(joined(_, Brick, _, _, _), Beyond),
            crossed(Beyond, From, Start, Kind, Next, Later)
        )
    ),
    crossed(Joints, From, Start, Kind, Later, Rest).

retraced(Brick, Start, Later, Between) :-
    (   Brick == Start
    ->  Between = Later
    ;   recall(reached(Start, Brick, Previous)),
        retraced(Previous, Start, [Brick|Later], Between)
    ).

%!  substitutes(+A, +B) is semidet.
%   B can stand in for A.
substitutes(A, B) :-
    A \== B,
    same_kind(A, B),
    has_types_of(A, B),
    forall(( part(A, Part), kind(Part, Kind), memberchk(Kind, [port, role, property]) ),
           ( name_of(Part, Name), named_child(B, Name, Match, Kind), has_types_of(Part, Match) )).

% Types are compared by name, as two files each have their own.
has_types_of(A, B) :-
    (   detail(A, types(Names, _))
    ->  detail(B, types(_, Closure)),
        forall(member(Name, Names), names_a_type(Closure, Name))
    ;   kind(A, property),
        property_type(A, _, Type),
        property_type(B, _, Other),
        Type == Other
    ).

%!  names_a_type(+Closure, +Name) is semidet.
names_a_type(Closure, Name) :-
    member(Type, Closure), ( integer(Type) -> type_name(Type, Name) ; Type = missing(Name) ), !.
