% What the writers of all notations share. Each has document(+Selection, -Nodes), where a node is line(Text),
% block(Text, Nodes, Text) or, for XML, xml(Name, Attributes, Nodes), text(Text) and comment(Text).
%
% A selection is design(Id), or answers(Query) with the facts answer(Query, Heading, Ids) and chosen(Query, Id, How):
% How is `whole` for an element of an answer, and `path` for one that only leads to it.

%!  shown(+Selection, +Id) is semidet.
shown(design(_), _).
shown(answers(Query), Id) :-
    (   recall(chosen(Query, Id, _)) -> true
    ;   recall(joined(From, _, To, _, Id)) -> shown(answers(Query), From), shown(answers(Query), To)
    ;   lineage(Id, Ids), member(Outer, Ids), recall(chosen(Query, Outer, whole)) -> true
    ).

%!  shown_child(+Selection, +Parent, ?Kind, -Id) is nondet.
shown_child(Selection, Parent, Kind, Id) :- child(Parent, Kind, Id), shown(Selection, Id).

%!  shown_system(+Selection, -Id) is nondet.
shown_system(Selection, Id) :-
    ( Selection = design(Design) -> true ; child(0, design, Design) ), shown_child(Selection, Design, system, Id).

%!  shown_descendant(+Selection, -Id) is nondet.
shown_descendant(Selection, Id) :- shown_system(Selection, System), shown_tree(Selection, System, Id).

shown_tree(_, Id, Id).
shown_tree(Selection, Root, Id) :- shown_child(Selection, Root, _, Child), shown_tree(Selection, Child, Id).

%!  sections(+Selection, -Sections) is det.
%   For a notation that has all of Acme, as Heading-Declarations. A design keeps its types, and takes in those that it
%   imports. The elements of an answer are written out in full.
sections(design(Design), [none-Declarations]) :-
    recall(source(Design, Missing, Imported, Own)),
    findall(Declaration,
            (   member(Declaration, Missing)
            ;   member(unit(_, Its), Imported),
                member(Declaration, Its),
                definition(Declaration, _, _, _, _)
            ;   member(Declaration, Own), Declaration \= import(_, _)
            ),
            Declarations).
sections(answers(Query), Sections) :-
    findall(Heading-Declarations, ( known(answer(Query, Heading, Ids)), declarations_of(Ids, Declarations) ),
            Sections).

declarations_of(Ids, Declarations) :-
    findall(Declaration,
            (   member(Id, Ids),
                recall(element(Id, _, Name, Kind, in(_, At), Detail)),
                declaration_of(Detail, Kind, Id, At, Name, Declaration)
            ),
            Declarations).

body_of(Id, Body) :- children(Id, _, Ids), declarations_of(Ids, Body).

declaration_of(types(Names, _), Kind, Id, At, Name, element(Kind, At, Name, References, [], Body)) :-
    findall(reference(At, [Type]), member(Type, Names), References), body_of(Id, Body).
declaration_of(property(Type, _, _, _), _, Id, At, Name, property(At, Name, Written, Value, [])) :-
    ( Type = type(Written, _) -> true ; Written = none ),
    ( property_value(Id, Value) -> true ; Value = none ).
declaration_of(rule(Claim, Notes, _), _, _, At, Given, rule(At, Name, Claim, Notes)) :-
    ( Given = unnamed(Strength, _) -> Name = unnamed(Strength) ; Given = rule(Name) ).
declaration_of(ends(From, To), Kind, Id, At, _, pair(Kind, At, From, To, Body)) :- body_of(Id, Body).
declaration_of(paths(Paths), _, _, At, _, members(At, Paths)).

%!  lost(+Heading, +Id, +What) is det.
%   Notes what a notation cannot keep of an element. The notes under one heading make one warning.
lost(Heading, Id, What) :-
    ( recall(element(Id, _, _, _, Where, _)) -> true ; recall(type(Id, _, _, _, _, Where, _)) ),
    remember(loss(Heading, Where, What)).

%!  left_out(+Notation, +Id) is det.
left_out(Notation, Id) :-
    kind(Id, Kind), functor(Kind, Noun, _), qualified(Id, Name), left_out(Notation, Id, [Noun, ' ', Name]).

%!  left_out(+Notation, +Id, +What) is det.
left_out(Notation, Id, What) :- lost([Notation, ' cannot express these, so they are left out'], Id, What).

%!  leave_out_others(+Notation, +Selection, +Id, +Kept) is det.
%   Of an element's children, a notation keeps those in the list Kept and those of a kind in it.
leave_out_others(Notation, Selection, Id, Kept) :-
    forall(( shown_child(Selection, Id, Kind, Child), \+ memberchk(Kind, Kept), \+ memberchk(Child, Kept) ),
           left_out(Notation, Child)).

%!  leave_out_types(+Notation, +Id) is det.
leave_out_types(Notation, Id) :-
    (   detail(Id, types([First|Rest], _))
    ->  qualified(Id, Name),
        atomic_list_concat([First|Rest], ', ', Types),
        left_out(Notation, Id, ['types of ', Name, ' (', Types, ')'])
    ;   true
    ).

%!  leave_out_definitions(+Notation, +Selection) is det.
leave_out_definitions(Notation, Selection) :-
    forall(( Selection = design(Design), known(type(Id, Design, Name, Kind, _, _, _)) ),
           ( ( Kind == family -> Noun = 'family ' ; Noun = 'definition ' ), left_out(Notation, Id, [Noun, Name]) )).

%!  sole_representation(+Notation, +Selection, +Brick, -Representation, -System) is semidet.
%   A representation of a brick, for a notation that has one for each and gives it no name of its own.
sole_representation(Notation, Selection, Brick, Representation, System) :-
    shown_child(Selection, Brick, representation, Representation),
    child(Representation, system, System), !,
    leave_out_others(Notation, Selection, Representation, [System, binding]),
    forall(( child(Representation, binding, Binding), part(Binding, Property) ), left_out(Notation, Property)),
    (   name_of(System, Name), name_of(Representation, Name)
    ->  true
    ;   qualified(Representation, Old),
        left_out(Notation, Representation, ['name of the representation ', Old])
    ).

%!  make_identifiers(+Notation, +Written, +Keywords) is det.
%   Gives a new spelling to each name of call(Written, Id, Name) that is no identifier, or is one of the keywords.
make_identifiers(Notation, Written, Keywords) :-
    forall(( call(Written, Id, Name), \+ recall(examined(Name)) ), make_identifier(Notation, Keywords, Id, Name)).

make_identifier(Notation, Keywords, Id, Name) :-
    remember(examined(Name)),
    identifier(Name, Keywords, Stem),
    (   Stem == Name
    ->  true
    ;   unused_name(Stem, New),
        remember(renamed(Name, New)),
        lost(['these are not names in ', Notation, ', so they are changed'], Id, ['\'', Name, '\' to ', New])
    ).

identifier(Name, Keywords, Identifier) :-
    atom_codes(Name, Codes0),
    identifier_codes(Codes0, Codes1),
    ( Codes1 = [First|_], letter(First) -> Codes = Codes1 ; Codes = [0'_|Codes1] ),
    atom_codes(Plain, Codes),
    (   downcase_atom(Plain, Word), memberchk(Word, Keywords)
    ->  atomic_list_concat([Plain, '_'], Identifier)
    ;   Identifier = Plain
    ).

identifier_codes([], []).
identifier_codes([Code|Codes0], [Kept|Codes]) :-
    (   ( letter(Code) ; Code >= 0'0, Code =< 0'9 ; Code =:= 0'-, Codes0 \= [0'-|_] )
    ->  Kept = Code
    ;   Kept = 0'_
    ),
    identifier_codes(Codes0, Codes).

%!  letter(+Code) is semidet.
letter(Code) :- Code >= 0'a, Code =< 0'z, !.
letter(Code) :- Code >= 0'A, Code =< 0'Z, !.
letter(0'_)  :- !.
letter(Code) :- Code >= 0xc0, Code =< 0x1fff, !.
letter(Code) :- Code >= 0x3040, Code =< 0xd7ff.

%!  unused_name(+Stem, -Name) is det.
%   A name that nothing has, and that is not given out again.
unused_name(Stem, Name) :-
    count(given(Stem, _), Earlier),
    (   Earlier =:= 0
    ->  Next = Stem
    ;   N is Earlier + 1, atomic_list_concat([Stem, '_', N], Next)
    ),
    (   is_taken(Next)
    ->  remember(given(Stem, Next)), unused_name(Stem, Name)
    ;   remember(given(Stem, Next)), Name = Next
    ).

is_taken(Name) :- recall(element(_, _, Name, _, _, _)).
is_taken(Name) :- recall(type(_, _, Name, _, _, _, _)).
is_taken(Name) :- recall(given(_, Name)).

%!  bridge(+Notation, +Id, +From, +To, -Connector) is det.
%   Names the connector, with the roles point1 and point2, that stands for a link between two ports.
bridge(Notation, Id, From, To, Connector) :-
    unused_name(link, Connector),
    dotted(From, First),
    dotted(To, Second),
    lost([Notation, ' cannot link two ports directly, so these connectors are added'], Id,
         [Connector, ' between ', First, ' and ', Second]).
