% The structures of an xADL 3 document. Whatever else it holds, such as hints and implementations, is passed over.

:- skip('\\s+').
:- token(word, '\\S+', atom).

%!  document(-Structures)// is semidet.
document(Structures) --> ['<xADL>'], parts(document, Structures).

parts(Owner, Trees) --> joined_children(part(Owner), Trees).

part(Owner, Trees) -->
    (   peek(start_tag(Name, _)), { holds(Owner, Name, Form) }
    ->  tag(Tag),
        { Tag = tag(At, _, _), Trees = [Tree] },
        form(Form, At, Tag, Tree)
    ;   { Trees = [] }, ignored
    ).

holds(document, structure, structure).
holds(structure, component, brick(component)).
holds(structure, connector, brick(connector)).
holds(structure, link, link).
holds(brick, interface, interface).
holds(brick, subStructure, substructure).
holds(substructure, interfaceMapping, mapping).
holds(substructure, innerStructureLink, end(inner)).
holds(mapping, outerInterfaceLink, end(outer)).
holds(mapping, innerInterfaceLink, end(inner)).
holds(link, point1, end(first)).
holds(link, point2, end(second)).

form(structure, At, Tag, structure(At, Id, Name, Parts)) --> identity(Tag, Id, Name), parts(structure, Parts).
form(brick(Kind), At, Tag, brick(Kind, At, Name, Parts)) --> identity(Tag, _, Name), parts(brick, Parts).
form(interface, At, Tag, interface(At, Id, Name, Direction)) -->
    identity(Tag, Id, Name), attribute(Tag, direction, none, Direction), ignored(1).
form(substructure, At, _, substructure(At, Parts))       --> parts(substructure, Parts).
form(mapping, At, _, mapping(At, Ends))                  --> parts(mapping, Ends).
form(link, At, _, link(At, Ends)) --> parts(link, Ends).
form(end(Side), At, _, end(Side, At, Id))                --> ( [word(Id)] -> [] ; { Id = '' } ), [end_tag(_)].

% What has no name goes by its id.
identity(Tag, Id, Name) -->
    { Tag = tag(_, Kind, _) },
    attribute(Tag, id, '', Id),
    attribute(Tag, name, '', Given),
    {   Given \== '' -> Name = Given
    ;   Id \== '' -> Name = Id
    ;   Name = Kind
    }.

ignored --> ( [start_tag(_, _)] -> ignored(1) ; [word(_)] ).

% Passes over the rest of so many open elements.
ignored(0) --> !.
ignored(Open0) -->
    [Token],
    {   Token = start_tag(_, _) -> Open is Open0 + 1
    ;   Token = end_tag(_) -> Open is Open0 - 1
    ;   Open = Open0
    },
    ignored(Open).
