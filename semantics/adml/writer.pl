% Writes ADML. It can express all that the other notations can.

%!  document(+Selection, -Nodes) is det.
%   A lone answer is the root itself, as in the dissertation.
document(Selection, [Root]) :-
    sections(Selection, Sections),
    findall(Node, ( member(Heading-Declarations, Sections), section_node(Heading, Declarations, Node) ), Nodes),
    (   Selection = answers(_), Nodes = [Root], Root = xml(_, _, _)
    ->  true
    ;   Root = xml('AcmeDesign', [], Nodes)
    ).

section_node(Heading, _, comment(Heading)) :- Heading \== none.
section_node(_, Declarations, Node) :- member(Declaration, Declarations), node(Declaration, Node).

% Properties, attachments and bindings that follow one another share a wrapper.
nodes([], []).
nodes([Declaration|Declarations], [Node|Nodes]) :-
    (   wrapper(Declaration, Wrapper)
    ->  wrapped([Declaration|Declarations], Wrapper, Inner, Rest),
        Node = xml(Wrapper, [], Inner)
    ;   node(Declaration, Node), Rest = Declarations
    ),
    nodes(Rest, Nodes).

wrapped(Declarations, Wrapper, Nodes, Rest) :-
    (   Declarations = [First|Others], wrapper(First, Wrapper)
    ->  node(First, Node),
        Nodes = [Node|Later],
        wrapped(Others, Wrapper, Later, Rest)
    ;   Nodes = [], Rest = Declarations
    ).

wrapper(property(_, _, _, _, _), 'AcmeProperties').
wrapper(pair(Kind, _, _, _, _), Wrapper) :-
    memberchk(Kind-Wrapper, [attachment-'AcmeAttachments', binding-'AcmeBindings']).

node(import(_, File), xml('AcmeImport', [file-File], [])).
node(type(Kind, _, Name, Supertypes, Body), xml(Tag, [id-Name|Attributes], Nodes)) :-
    (   Kind == family
    ->  Tag = 'AcmeFamilyDeclaration', Attributes = Rest
    ;   Tag = 'AcmeTypeDeclaration', Attributes = [kind-Kind|Rest]
    ),
    references(extends, Supertypes, Rest, []),
    nodes(Body, Nodes).
node(property_type(_, Name, Type), xml('AcmePropertyType', [id-Name], [text(Text)])) :- text(type_text(Type), Text).
node(analysis(_, Name, Parameters, Type, Body), xml('AcmeAnalysis', [id-Name|Attributes], Nodes)) :-
    findall(xml('AcmeParameter', [id-Id], [text(Text)]),
            ( member(Id-Its, Parameters), text(type_text(Its), Text) ),
            Given),
    (   Body = external(Code)
    ->  Last = [external-Code], Content = []
    ;   Last = [],
        text(expression_text(Body), Source),
        Content = [text(Source)]
    ),
    typed(Type, Attributes, Last, Rest, Content),
    append(Given, Rest, Nodes).
node(element(Kind, _, Name, Declared, Instantiated, Body), xml(Tag, [id-Name|Attributes], Nodes)) :-
    references(type, Declared, Attributes, Rest),
    references(new, Instantiated, Rest, []),
    nodes(Body, Inner),
    tags(Kind, Tag, Description),
    ( Description == none -> Nodes = Inner ; Nodes = [xml(Description, [], Inner)] ).
node(property(At, Name, Type, Value, Notes), Node) :-
    property_node('AcmeProperty', property(At, Name, Type, Value, Notes), Node).
node(rule(_, Name, Claim, Notes), xml('AcmeRule', Attributes, Nodes)) :-
    ( Name = unnamed(_) -> Attributes = Rest ; Attributes = [id-Name|Rest] ),
    maplist(property_node('AcmeNote'), Notes, Inner),
    (   claim(Claim, Strength, Condition)
    ->  Rest = [kind-Strength],
        text(expression_text(Condition), Text),
        Nodes = [text(Text)|Inner]
    ;   Rest = [], Nodes = Inner
    ).
node(members(_, Paths), xml('AcmeMembers', [of-Text], [])) :- paths(Paths, Text).
node(pair(Kind, _, From, To, Body), xml(Tag, [from-First, to-Second], Nodes)) :-
    tags(Kind, Tag, _), !, path(From, First), path(To, Second), nodes(Body, Nodes).

tags(system, 'AcmeSystemDeclaration', 'AcmeSystemDescription').
tags(component, 'AcmeComponentDeclaration', 'AcmeComponentDescription').
tags(connector, 'AcmeConnectorDeclaration', 'AcmeConnectorDescription').
tags(port, 'AcmePort', none).
tags(role, 'AcmeRole', none).
tags(group, 'AcmeGroup', none).
tags(representation, 'AcmeRepresentation', none).
tags(attachment, 'AcmeAttachment', none).
tags(binding, 'AcmeBinding', none).
tags(link(port), 'AcmePortLink', none).
tags(link(role), 'AcmeRoleLink', none).

property_node(Tag, property(_, Name, Type, Value, Notes), xml(Tag, [id-Name|Attributes], Nodes)) :-
    maplist(property_node('AcmeNote'), Notes, Inner),
    (   Value == none
    ->  Content = Inner
    ;   text(value_text(Value), Text), Content = [text(Text)|Inner]
    ),
    typed(Type, Attributes, [], Nodes, Content).

typed(Type, Attributes, MoreAttributes, Nodes, MoreNodes) :-
    (   Type == none
    ->  Attributes = MoreAttributes, Nodes = MoreNodes
    ;   (   atom(Type) -> Path = [Type]
        ;   Type = free(Name) -> Path = [Name]
        ;   Type = named(Path)
        )
    ->  path(Path, Text),
        Attributes = [type-Text|MoreAttributes],
        Nodes = MoreNodes
    ;   text(type_text(Type), Text),
        Attributes = MoreAttributes,
        Nodes = [xml('AcmeType', [], [text(Text)])|MoreNodes]
    ).

references(_, [], Attributes, Attributes) :- !.
references(Name, References, [Name-Text|Attributes], Attributes) :-
    findall(Path, member(reference(_, Path), References), Paths), paths(Paths, Text).

paths(Paths, Text) :- maplist(path, Paths, Texts), atomic_list_concat(Texts, ', ', Text).

path(Names, Text) :-
    maplist(foldl(replaced, ['%'-'%25', '.'-'%2E', ','-'%2C', ' '-'%20']), Names, Encoded), dotted(Encoded, Text).
