% Writes Wright configurations. An instance has exactly one type and nothing of its own, so bricks share a type only
% where they declare the same one and are alike; any other gets the type NAME_type.

%!  document(+Selection, -Nodes) is det.
document(Selection, Nodes) :-
    keywords(Keywords),
    make_identifiers('Wright', written_name(Selection), Keywords),
    leave_out_definitions('Wright', Selection),
    findall(Node, ( shown_system(Selection, System), configuration(Selection, System, Node) ), Nodes).

keywords([attachments, bindings, component, computation, configuration, connector, constraints, end, glue, instances,
          interface, port, process, role, spec, style, type]).

written_name(Selection, Id, Name) :-
    shown_descendant(Selection, Id),
    recall(element(Id, Parent, Own, Kind, _, Detail)),
    (   Detail = types(Types, _),
        \+ memberchk(Kind, [group, representation]),
        ( Name = Own ; Types = [Name], interface_of(Kind, _) )
    ;   Kind == property,
        kind(Parent, system),
        process(Parent, Own, _, _),
        Own \== constraints,
        Name = Own
    ).

configuration(Selection, System, block(Head, Nodes, 'End Configuration')) :-
    name_of(System, Name),
    line_text(['Configuration ', name(Name)], Head),
    leave_out_types('Wright', System),
    findall(Id-line(Text), ( shown_child(Selection, System, property, Id), interface_type(Id, Text) ), Pairs),
    pairs_keys_values(Pairs, Properties, Interfaces),
    leave_out_others('Wright', Selection, System, [component, connector, attachment, link(port)|Properties]),
    forall(( shown_child(Selection, System, Kind, Brick), interface_of(Kind, _) ),
           describe(Selection, System, Kind, Brick)),
    findall(line(Text), ( shown_child(Selection, System, _, Id), attachment(System, Id, Text) ), Attachments),
    findall(Instance-Types, instance(System, Instance, Types), Found),
    pairs_keys_values(Found, Instances, Lists),
    append([Interfaces|Lists], Definitions),
    append(Definitions, [block('Instances', Instances, none), block('Attachments', Attachments, none)], Nodes).

line_text(Parts, Text) :- text(foldl(piece, Parts), Text).

piece(Part) -->
    (   { Part = name(Name) } -> name_text(Name)
    ;   { Part = path(Path) } -> path_text(Path)
    ;   [Part]
    ).

% Notes described(System, Type, Brick, Name, Kind, Nodes), where Type is 0 unless the brick declares exactly one.
describe(Selection, System, Kind, Brick) :-
    interface_of(Kind, Side),
    findall(line(Text), ( shown_child(Selection, Brick, Side, Id), interface(Selection, Side, Id, Text) ), Interfaces),
    behaviour(Selection, Kind, Brick, Kept, Last),
    leave_out_others('Wright', Selection, Brick, [Side|Kept]),
    append(Interfaces, Last, Nodes),
    name_of(Brick, Name),
    ( detail(Brick, types([Type], _)), \+ ends_in_type(Type) -> true ; Type = 0 ),
    remember(described(System, Type, Brick, Name, Kind, Nodes)).

% A brick's computation or glue, and the children that it is made from.
behaviour(Selection, Kind, Brick, Kept, Nodes) :-
    memberchk(Kind-Key-Title, [component-computation-'Computation', connector-glue-'Glue']),
    (   sole_representation('Wright', Selection, Brick, Representation, Inner)
    ->  Kept = [Representation],
        nested(Selection, Representation, Inner, Nested),
        Nodes = [block(Title, Nested, none)]
    ;   process(Brick, Key, Property, Csp)
    ->  Kept = [Property],
        line_text([Title, ' = ', Csp], Text),
        Nodes = [line(Text)]
    ;   Kept = [], Nodes = []
    ).

ends_in_type(Name) :- atomic_list_concat(Parts, '_', Name), last(Parts, type).

interface(Selection, Side, Id, Text) :-
    name_of(Id, Name),
    memberchk(Side-Title, [port-'Port ', role-'Role ']),
    leave_out_types('Wright', Id),
    (   process(Id, protocol, Property, Csp)
    ->  Kept = [Property], Rest = [' = ', Csp]
    ;   Kept = [], Rest = []
    ),
    leave_out_others('Wright', Selection, Id, Kept),
    line_text([Title, name(Name)|Rest], Text).

nested(Selection, Representation, System, [Configuration|Rest]) :-
    configuration(Selection, System, Configuration),
    findall(line(Text),
            (   shown_child(Selection, Representation, binding, Id),
                ends_of(Id, From, To),
                last(To, Outer),
                line_text([path(From), ' = ', name(Outer)], Text)
            ),
            Bindings),
    ( Bindings == [] -> Rest = [] ; Rest = [block('Bindings', Bindings, 'End Bindings')] ).

interface_type(Id, Text) :-
    name_of(Id, Name),
    Name \== constraints,
    parent(Id, System),
    process(System, Name, Id, Csp),
    line_text(['Interface Type ', name(Name), ' = ', Csp], Text).

% The CSP in a property of the type Wright, unless some of it would be read as a declaration or lost as a comment.
process(Owner, Name, Property, Csp) :-
    named_child(Owner, Name, Property, property),
    property_type(Property, Type, _),
    memberchk(Type, [free('Wright'), named(['Wright'])]),
    property_value(Property, string(Csp)),
    reads_back(Csp),
    \+ ends_in_comment(Csp).

reads_back(Csp) :-
    atom_chars(Csp, Chars),
    words(Chars, Words),
    stays_text(Words),
    Chars = [First|_],
    last(Chars, Last),
    \+ blank(First),
    \+ blank(Last),
    \+ needs_sequel(Last).

needs_sequel(Char) :- memberchk(Char, [>, '→', '.', ?, !]).

ends_in_comment(Csp) :-
    atomic_list_concat(Lines, '\n', Csp),
    last(Lines, Line),
    member(Mark, ['//', --]),
    atomic_list_concat(Parts, Mark, Line),
    Parts = [_, _|_].

blank(Char) :- char_code(Char, Code), ( Code =< 32 ; Code =:= 0xa0 ; Code >= 0x2000, Code =< 0x200a ), !.

% Runs of letters in lower case, and each other character that is not blank.
words([], []).
words([Char|Chars], Words) :-
    (   blank(Char)
    ->  words(Chars, Words)
    ;   letters([Char|Chars], Letters, Rest), Letters \== []
    ->  atom_chars(Word, Letters),
        downcase_atom(Word, Lower),
        Words = [word(Lower)|Later],
        words(Rest, Later)
    ;   Words = [Char|Later], words(Chars, Later)
    ).

letters(Chars, Letters, Rest) :-
    (   Chars = [Char|Others], char_code(Char, Code), letter(Code)
    ->  Letters = [Char|Later], letters(Others, Later, Rest)
    ;   Letters = [], Rest = Chars
    ).

stays_text([]).
stays_text([First|Words]) :-
    (   needs_sequel(First), Words = [word(_)|Rest]
    ->  stays_text(Rest)
    ;   \+ ( First = word(Word), opens_declaration(Word, Words) ), stays_text(Words)
    ).

opens_declaration(Word, Following) :-
    (   memberchk(Word, [computation, glue, spec])
    ->  ( Following = [=|_] ; Following = ['[', word(_)|_] )
    ;   keywords(Keywords),
        memberchk(Word, Keywords),
        \+ Following = [-, >|_],
        \+ Following = ['→'|_]
    ).

attachment(System, Id, Text) :-
    kind(Id, Kind),
    memberchk(Kind, [attachment, link(port)]),
    ends_of(Id, From, To),
    forall(part(Id, Property), left_out('Wright', Property)),
    (   Kind == attachment
    ->  Port = From, Role = To
    ;   bridge('Wright', Id, From, To, Name),
        remember(described(System, 0, Id, Name, connector, [line('Role point1'), line('Role point2')])),
        member(Port-Role, [From-[Name, point1], To-[Name, point2]])
    ),
    line_text([path(Port), ' as ', path(Role)], Text).

% Each instance's line, with its type if that has not been written yet.
instance(System, line(Text), Definitions) :-
    known(described(System, Declared, Brick, Name, Kind, Nodes)),
    instance_type(described(System, Declared, Brick, Name, Kind, Nodes), Type, First),
    line_text([name(Name), ' : ', Type], Text),
    memberchk(Kind-Title, [component-'Component ', connector-'Connector ']),
    (   First == Brick
    ->  line_text([Title, Type], Head), Definitions = [block(Head, Nodes, none)]
    ;   Definitions = []
    ).

% First is the first brick that has the type.
instance_type(described(System, Declared, _, _, Kind, Nodes), Type, First) :-
    Declared \== 0,
    recall(described(System, Declared, First, _, FirstKind, FirstNodes)),
    Kind-Nodes == FirstKind-FirstNodes, !,
    line_text([name(Declared)], Type),
    note_family(System).
instance_type(described(_, _, Brick, Name, _, _), Type, Brick) :-
    line_text([name(Name), '_type'], Type), leave_out_types('Wright', Brick).

note_family(System) :-
    (   recall(has_types(System))
    ->  true
    ;   remember(has_types(System)),
        qualified(System, Name),
        lost('types are written without their supertypes, as part of each configuration', System, ['types in ', Name])
    ).
