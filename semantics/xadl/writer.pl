% Writes xADL 3. Its structure schema has no types, rules or groups, and no property but an interface's direction.

%!  document(+Selection, -Nodes) is det.
document(Selection, [xml('xadlcore_3_0:xADL', Namespaces, Structures)]) :-
    Namespaces = ['xmlns:xadlcore_3_0'-'http://www.archstudio.org/xadl3/schemas/xadlcore-3.0.xsd',
                  'xmlns:structure_3_0'-'http://www.archstudio.org/xadl3/schemas/structure-3.0.xsd'],
    leave_out_definitions(xADL, Selection),
    findall(Structure, ( shown_system(Selection, System), structure(Selection, System, Structure) ), Structures).

% A system's structure, and then those of the systems within it.
structure(Selection, System, Node) :-
    leave_out_types(xADL, System),
    leave_out_others(xADL, Selection, System, [component, connector, attachment, link(_)]),
    findall(Part,
            (   interface_of(Kind, _),
                shown_child(Selection, System, Kind, Brick),
                brick_node(Selection, Kind, Brick, Part)
            ;   shown_child(Selection, System, _, Link), link_node(Link, Part)
            ),
            Parts),
    (   named_node(structure, System, [], Parts, Node)
    ;   known(inner_system(System, Inner)), structure(Selection, Inner, Node)
    ).

brick_node(Selection, Kind, Brick, Node) :-
    interface_of(Kind, Side),
    leave_out_types(xADL, Brick),
    findall(Part, ( shown_child(Selection, Brick, Side, Id), interface_node(Selection, Id, Part) ), Interfaces),
    (   sole_representation(xADL, Selection, Brick, Representation, Inner)
    ->  parent(Brick, System),
        remember(inner_system(System, Inner)),
        Kept = [Side, Representation],
        substructure_node(Selection, Representation, Inner, Last),
        append(Interfaces, [Last], Parts)
    ;   Kept = [Side], Parts = Interfaces
    ),
    leave_out_others(xADL, Selection, Brick, Kept),
    named_node(Kind, Brick, [], Parts, Node).

interface_node(Selection, Id, Node) :-
    (   named_child(Id, direction, Property, property),
        property_value(Property, string(Direction)),
        memberchk(Direction, [in, out, inout])
    ->  Kept = [Property]
    ;   Kept = [], Direction = none
    ),
    leave_out_types(xADL, Id),
    leave_out_others(xADL, Selection, Id, Kept),
    named_node(interface, Id, ['structure_3_0:direction'-Direction], [], Node).

substructure_node(Selection, Representation, System, Node) :-
    findall(Mapping,
            (   shown_child(Selection, Representation, binding, Id),
                recall(bound(Outer, Inner, Id)),
                pointers([outerInterfaceLink-Outer, innerInterfaceLink-Inner], Ends),
                named_node(interfaceMapping, Id, [], Ends, Mapping)
            ),
            Mappings),
    pointers([innerStructureLink-System], [Pointer]),
    node(subStructure, Representation, [], [Pointer|Mappings], Node).

link_node(Id, Node) :-
    recall(joined(From, _, To, _, Id)),
    forall(part(Id, Property), left_out(xADL, Property)),
    pointers([point1-From, point2-To], Ends),
    named_node(link, Id, [], Ends, Node).

named_node(Tag, Id, Attributes, Nodes, Node) :-
    name_of(Id, Name), node(Tag, Id, ['structure_3_0:name'-Name|Attributes], Nodes, Node).

node(Tag, Id, Attributes, Nodes, xml(Name, ['structure_3_0:id'-Text|Attributes], Nodes)) :-
    tag(Tag, Name), id(Id, Text).

pointers(Targets, Nodes) :-
    findall(xml(Name, [], [text(Text)]), ( member(Tag-Id, Targets), tag(Tag, Name), id(Id, Text) ), Nodes).

tag(Tag, Name) :- atomic_list_concat(['structure_3_0:', Tag], Name).

id(Id, Text) :- kind(Id, Kind), functor(Kind, Word, _), atomic_list_concat([Word, Id], Text).
