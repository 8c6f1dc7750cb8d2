% The dissertation's ADML: Acme in XML. Values, compound types and conditions are text in Acme's syntax. The tree is a
% list of the declarations that semantics/architecture/design.pl describes.

%!  design(-Declarations)// is semidet.
design(Declarations) --> ( ['<AcmeDesign>'] -> contents(Declarations) ; declarations(Declarations) ).

contents(Declarations) --> joined_children(declarations, Declarations).

declarations(Trees) -->
    tag(Tag),
    { Tag = tag(At, Name, _) },
    (   { wrapper(Name) } -> contents(Trees)
    ;   { form(Name, Form) } -> { Trees = [Tree] }, declaration(Form, At, Tag, Tree)
    ;   refuse(At, ['ADML has no element <', Name, >])
    ).

wrapper('AcmeSystemDescription').
wrapper('AcmeComponentDescription').
wrapper('AcmeConnectorDescription').
wrapper('AcmeProperties').
wrapper('AcmeAttachments').
wrapper('AcmeBindings').

form('AcmeImport', import).
form('AcmeFamilyDeclaration', family).
form('AcmeTypeDeclaration', type).
form('AcmePropertyType', property_type).
form('AcmeSystemDeclaration', element(system)).
form('AcmeComponentDeclaration', element(component)).
form('AcmeConnectorDeclaration', element(connector)).
form('AcmePort', element(port)).
form('AcmeRole', element(role)).
form('AcmeGroup', element(group)).
form('AcmeRepresentation', element(representation)).
form('AcmeProperty', property).
form('AcmeAttachment', pair(attachment)).
form('AcmeBinding', pair(binding)).
form('AcmePortLink', pair(link(port))).
form('AcmeRoleLink', pair(link(role))).
form('AcmeMembers', members).
form('AcmeRule', rule).
form('AcmeAnalysis', analysis).

declaration(import, At, Tag, import(At, File)) --> attribute(Tag, file, File), [end_tag(_)].
declaration(family, At, Tag, type(family, At, Name, Supertypes, Body)) -->
    attribute(Tag, id, Name), references(Tag, extends, Supertypes), contents(Body).
declaration(type, At, Tag, type(Kind, At, Name, Supertypes, Body)) -->
    attribute(Tag, id, Name),
    choice(Tag, kind, [component, connector, port, role, group, element], Kind),
    references(Tag, extends, Supertypes),
    contents(Body).
declaration(property_type, At, Tag, property_type(At, Name, Type)) -->
    attribute(Tag, id, Name), property_type(Type), [end_tag(_)].
declaration(element(Kind), At, Tag, element(Kind, At, Name, Declared, Instantiated, Body)) -->
    attribute(Tag, id, Name), references(Tag, type, Declared), references(Tag, new, Instantiated), contents(Body).
declaration(property, _, Tag, Property) --> property(Tag, Property).
declaration(pair(Kind), At, Tag, pair(Kind, At, From, To, Body)) -->
    attribute(Tag, from, First), attribute(Tag, to, Second), { names(First, From), names(Second, To) }, contents(Body).
declaration(members, At, Tag, members(At, Paths)) --> attribute(Tag, of, Text), { paths(Text, Paths) }, [end_tag(_)].
declaration(rule, At, Tag, rule(At, Name, Claim, Notes)) -->
    (   { Tag = tag(_, _, Attributes), memberchk(kind-_, Attributes) }
    ->  choice(Tag, kind, [invariant, heuristic], Strength),
        attribute(Tag, id, unnamed(Strength), Name),
        expression(Condition),
        { Claim =.. [Strength, Condition] }
    ;   attribute(Tag, id, Name), { Claim = none }
    ),
    children(note, Notes).
declaration(analysis, At, Tag, analysis(At, Name, Parameters, Type, Body)) -->
    attribute(Tag, id, Name),
    parameters(Parameters),
    type(Tag, Given),
    { Given == none -> Type = any ; Type = Given },
    (   { Tag = tag(_, _, Attributes), memberchk(external-Code, Attributes) }
    ->  { Body = external(Code) }
    ;   expression(Body)
    ),
    [end_tag(_)].

property(Tag, property(At, Name, Type, Value, Notes)) -->
    { Tag = tag(At, _, _) },
    attribute(Tag, id, Name),
    type(Tag, Type),
    ( value(Value) -> [] ; { Value = none } ),
    children(note, Notes).

note(Note) --> here(At), peek(start_tag(Name, Attributes)), ['<AcmeNote>'], property(tag(At, Name, Attributes), Note).

parameters(Parameters) -->
    (   tag(Tag), { Tag = tag(_, 'AcmeParameter', _) }
    ->  attribute(Tag, id, Name),
        property_type(Type), [end_tag(_)],
        { Parameters = [Name-Type|Rest] },
        parameters(Rest)
    ;   { Parameters = [] }
    ).

% A type with a name is an attribute, and need not be declared. Any other is the first child.
type(tag(_, _, Attributes), Type) -->
    (   { memberchk(type-Text, Attributes) } -> { names(Text, Path), type_named(Path, Type) }
    ;   ['<AcmeType>'] -> property_type(Type), [end_tag(_)]
    ;   { Type = none }
    ).

type_named([Name], Type) :- !, ( downcase_atom(Name, Type), scalar_type(Type) -> true ; Type = free(Name) ).
type_named(Path, named(Path)).

choice(Tag, Name, Allowed, Value) -->
    attribute(Tag, Name, Value),
    (   { memberchk(Value, Allowed) }
    ->  []
    ;   { Tag = tag(At, _, _), atomic_list_concat(Allowed, ', ', List) },
        refuse(At, ['the ', Name, ' must be one of ', List, ', not \'', Value, '\''])
    ).

references(tag(At, _, Attributes), Name, References) -->
    {   memberchk(Name-Text, Attributes)
    ->  paths(Text, Paths),
        findall(reference(At, Path), member(Path, Paths), References)
    ;   References = []
    }.

% Commas and spaces part the paths of a list, and dots the names of a path. In a name they are escaped as in a URL.
paths(Text, Paths) :-
    replaced(','-' ', Text, Spaced), atomic_list_concat(Words, ' ', Spaced),
    findall(Path, ( member(Word, Words), Word \== '', names(Word, Path) ), Paths).

names(Text, Names) :-
    atomic_list_concat(Written, '.', Text),
    (   atomic_list_concat(Parts, '%', Text), Parts = [_]
    ->  Names = Written
    ;   maplist(decoded, Written, Names)
    ).

decoded(Written, Name) :- foldl(replaced, ['%2E'-'.', '%2C'-',', '%20'-' ', '%25'-'%'], Written, Name).
