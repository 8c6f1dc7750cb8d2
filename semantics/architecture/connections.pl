% Attachments, bindings and the members of groups, which name elements that may be declared after them.

%!  connect(+Design) is det.
connect(Design) :-
    forall(member(Kind, [attachment, link(_), binding, members]),
           ( candidates(element(_, _, _, Kind, _, _), Facts), connect_all(Facts, Design) )).

connect_all([], _).
connect_all([element(Id, Owner, _, Kind, Where, Detail)|Facts], Design) :-
    ( Id > Design, connection(Kind, Detail, Id, Owner, Where) -> true ; true ), connect_all(Facts, Design).

% Fails after reporting an error.
connection(attachment, ends(From, To), Id, System, Where) :-
    attached_end(From, System, Where, First),
    attached_end(To, System, Where, Second),
    (   First = end(_, _, port), Second = end(_, _, role) -> join(First, Second, Id)
    ;   First = end(_, _, role), Second = end(_, _, port) -> join(Second, First, Id)
    ;   mismatch('an attachment joins a port and a role', From-First, To-Second, Where)
    ).
connection(link(Side), ends(From, To), Id, System, Where) :-
    attached_end(From, System, Where, First),
    attached_end(To, System, Where, Second),
    (   First = end(_, _, Side), Second = end(_, _, Side)
    ->  join(First, Second, Id)
    ;   mismatch(['this link joins two ', Side, s], From-First, To-Second, Where)
    ).
connection(binding, ends(From, To), Id, Representation, Where) :-
    parent(Representation, Owner),
    ( child(Representation, system, System) -> true ; System = Representation ),
    binding_ends(From, To, System, Owner, Where, end(Inner, _, InnerSide), end(Outer, _, OuterSide)),
    (   interface_of(_, InnerSide), interface_of(_, OuterSide)
    ->  remember(bound(Outer, Inner, Id))
    ;   error(Where, attachment, [], 'a binding joins two ports or two roles'), fail
    ),
    ( InnerSide == OuterSide -> true ; warning(Where, attachment, [], 'this binds a port and a role') ).
connection(members, paths(Paths), _, Group, Where) :-
    parent(Group, System),
    forall((   member(Path, Paths),
               ( found(Path, System, end(Id, _, _)) -> true ; dangling(Path, System, Where) )
           ),
           note_once(in_group(Group, Id))).

join(end(From, FromBrick, _), end(To, ToBrick, _), Id) :-
    (   recall(joined(From, _, To, _, _))
    ->  true
    ;   remember(joined(From, FromBrick, To, ToBrick, Id)),
        remember(joined(To, ToBrick, From, FromBrick, Id))
    ).

mismatch(Rule, From-end(_, _, FromKind), To-end(_, _, ToKind), Where) :-
    dotted(From, First),
    dotted(To, Second),
    noun(FromKind, One),
    noun(ToKind, Other),
    error(Where, attachment, First, [Rule, ', but ', First, ' is ', One, ' and ', Second, ' is ', Other]),
    fail.

% The ends may be written in either order. Where neither fits, the likelier one is taken, to presume or report an end.
binding_ends(From, To, System, Owner, Where, Inner, Outer) :-
    (   bound_ends(From, To, System, Owner, Inner, Outer) -> true
    ;   bound_ends(To, From, System, Owner, Inner, Outer) -> true
    ;   outer_path(From, Owner, _), \+ outer_path(To, Owner, _)
    ->  doubtful_ends(To, From, System, Owner, Where, Inner, Outer)
    ;   doubtful_ends(From, To, System, Owner, Where, Inner, Outer)
    ).

doubtful_ends(In, Out, System, Owner, Where, Inner, Outer) :-
    attached_end(In, System, Where, Inner),
    ( outer_path(Out, Owner, Rest) -> true ; Rest = Out ),
    attached_end(Rest, Owner, Where, Outer).

bound_ends(In, Out, System, Owner, Inner, Outer) :-
    found(In, System, Inner), ( outer_path(Out, Owner, Rest), found(Rest, Owner, Outer) ; found(Out, Owner, Outer) ).

% The outer end of a binding may start with the name of what is represented.
outer_path([Name, Next|Names], Owner, [Next|Names]) :- name_of(Owner, Name).

%!  found(+Path, +Owner, -End) is semidet.
%   What a path names, as end(Id, Parent, Kind).
found([Name|Names], Owner, End) :-
    named_child(Owner, Name, Id, Kind), ( Names == [] -> End = end(Id, Owner, Kind) ; found(Names, Id, End) ).

attached_end(Path, Owner, Where, End) :-
    (   found(Path, Owner, Found) -> End = Found
    ;   Path = [Name|Rest], name_of(Owner, Name), found(Rest, Owner, Found) -> End = Found
    ;   presumed(Path, Owner, Where, Found) -> End = Found
    ;   dangling(Path, Owner, Where)
    ).

% A brick of an unknown type is taken to have the interfaces that are attached.
presumed([BrickName, Name], System, Where, end(Id, Brick, Side)) :-
    named_child(System, BrickName, Brick, Kind),
    interface_of(Kind, Side),
    detail(Brick, types(_, Closure)),
    memberchk(missing(_), Closure),
    fresh(Id),
    remember(element(Id, Brick, Name, Side, Where, types([], []))).

% Reports the first name of a path that leads nowhere, and fails.
dangling([Name|Names], Owner, Where) :- named_child(Owner, Name, Child, _), !, dangling(Names, Child, Where).
dangling([Name|_], Owner, Where) :-
    kind(Owner, Kind),
    qualified(Owner, Place),
    expected_part(Kind, Wanted),
    hint(Name, Known, ( part(Owner, Part), name_of(Part, Known) ), Hint),
    dotted([Place, Name], Subject),
    error(Where, undefined, Subject, ['the ', Kind, ' ', Place, ' has no ', Wanted, ' \'', Name, '\'', Hint]),
    fail.

expected_part(system, 'component or connector') :- !.
expected_part(Kind, Wanted) :- ( interface_of(Kind, Side) -> Wanted = Side ; Wanted = element ).
