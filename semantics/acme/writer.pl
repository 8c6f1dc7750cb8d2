% Writes Acme, in the dialect of AcmeLib.

%!  document(+Selection, -Nodes) is det.
document(Selection, Nodes) :-
    make_identifiers('Acme', written_name(Selection), []),
    note_keywords(Selection),
    sections(Selection, Sections),
    findall(Node, ( member(Heading-Declarations, Sections), section_node(Heading, Declarations, Node) ), Nodes).

section_node(Heading, _, line(Text)) :-
    Heading \== none, foldl(replaced, ['\n'-' ', '\r'-' '], Heading, Line), atomic_list_concat(['// ', Line], Text).
section_node(_, Declarations, Node) :- member(Declaration, Declarations), node(Declaration, Node).

written_name(Selection, Id, Name) :-
    (   Selection = design(Design),
        known(type(Id, _, Own, _, Design, _, Definition)),
        (   Name = Own
        ;   Definition = body(_, Body),
            subterm(Body, Declaration),
            declared_name(Declaration, Name)
        )
    ;   shown_descendant(Selection, Id),
        recall(element(Id, _, Own, _, _, Detail)),
        ( Name = Own ; Own = rule(Name) ; Detail = property(type(free(Name), _), _, _, _) )
    ),
    atom(Name).

declared_name(element(_, _, Name, _, _, _), Name).
declared_name(property(_, Name, _, _, _), Name).
declared_name(rule(_, Name, _, _), Name).
declared_name(free(Name), Name).

% hls tells keywords by their place, so such a name stays as it is.
note_keywords(Selection) :-
    forall((   shown_descendant(Selection, Id),
               recall(element(Id, _, Name, _, _, _)),
               atom(Name),
               downcase_atom(Name, Word),
               keyword(Word),
               \+ recall(reserved(Name))
           ),
           (   remember(reserved(Name)),
               lost('AcmeLib reserves these names, so it will not read the result', Id, Name)
           )).

keyword(Word) :-
    memberchk(Word,
              [abstract, analysis, and, any, attachment, bindings, boolean, collect, component, components,
               connector, connectors, design, distinct, double, element, enum, exists, extended, extends, external,
               false, family, final, float, forall, group, groups, heuristic, import, in, int, integer, invariant,
               members, new, or, port, ports, private, properties, property, public, record, representation,
               representations, role, roles, rule, select, seq, sequence, set, string, style, system, to, true, type,
               unique, view, with]).

nodes(Declarations, Nodes) :- findall(Node, ( member(Declaration, Declarations), node(Declaration, Node) ), Nodes).

% The nodes of a declaration, one by one.
node(import(_, File), line(Text)) :- text(import_text(File), Text).
node(type(Kind, _, Name, Supertypes, Body), Node) :-
    text(type_head(Kind, Name, Supertypes), Head), with_body(Head, Body, Node).
node(property_type(_, Name, Type), line(Text)) :- text(property_type_text(Name, Type), Text).
node(analysis(_, Name, Parameters, Type, Body), line(Text)) :- text(analysis_text(Name, Parameters, Type, Body), Text).
node(element(Kind, _, Name, Declared, Instantiated, Body), Node) :-
    text(element_head(Kind, Name, Declared, Instantiated, Body), Head),
    ( Kind == representation -> bindings_last(Body, Ordered) ; Ordered = Body ),
    (   Body == [], Kind \== representation
    ->  Node = line(Head)
    ;   with_body(Head, Ordered, Node)
    ).
node(bindings(Pairs), Node) :- with_body('Bindings ', Pairs, Node).
node(property(At, Name, Type, Value, Notes), line(Text)) :-
    ( is_undeclared(Type) -> Frame = 'Properties { '-' }' ; Frame = 'Property '-(;) ),
    text(framed(Frame, property_text(property(At, Name, Type, Value, Notes))), Text).
node(rule(_, Name, Claim, Notes), line(Text)) :- text(rule_text(Name, Claim, Notes), Text).
node(members(_, Paths), line(Text)) :- text(framed('Members {'-'}', paths_text(Paths)), Text).
node(pair(attachment, _, From, To, Body), Node) :- pair_node('Attachment ', From, To, Body, Node).
node(pair(binding, _, From, To, Body), Node) :- pair_node('', From, To, Body, Node).
node(pair(link(role), At, From, To, _), _) :-
    link_element(role, At, From, To, Id),
    dotted(From, First),
    dotted(To, Second),
    left_out('Acme', Id, ['link ', First, ' to ', Second]),
    fail.
node(pair(link(port), At, From, To, Body), Node) :-
    link_element(port, At, From, To, Id),
    bridge('Acme', Id, From, To, Name),
    Parts = [element(role, At, point1, [], [], []), element(role, At, point2, [], [], [])|Body],
    (   node(element(connector, At, Name, [], [], Parts), Node)
    ;   member(Port-Role, [From-point1, To-point2]),
        node(pair(attachment, At, Port, [Name, Role], []), Node)
    ).

% A link in a type that nothing uses is no element, so its design stands for it.
link_element(Side, At, From, To, Id) :-
    ( recall(element(Id, _, _, link(Side), in(_, At), ends(From, To))) -> true ; once(child(0, design, Id)) ).

% Beside declared types, only the dissertation's dialect can name a type that is not declared.
is_undeclared(free(Name)) :- recall(type(_, _, _, _, _, _, _)), recall(undeclared(Name)).

bindings_last(Body, Ordered) :-
    partition(is_binding, Body, Bindings, Others),
    ( Bindings == [] -> Ordered = Others ; append(Others, [bindings(Bindings)], Ordered) ).

is_binding(pair(binding, _, _, _, _)).

with_body(Head, Body, block(Opening, Nodes, '}')) :- atomic_list_concat([Head, '{'], Opening), nodes(Body, Nodes).

pair_node(Keyword, From, To, Body, Node) :-
    (   Body == []
    ->  text(framed(Keyword-(;), ends_text(From, To)), Text), Node = line(Text)
    ;   text(framed(Keyword-' ', ends_text(From, To)), Head),
        with_body(Head, Body, Node)
    ).

framed(Before-After, Content) --> [Before], call(Content), [After].

ends_text(From, To) --> path_text(From), [' to '], path_text(To).

import_text(File) -->
    ['import '],
    (   { atom_chars(File, Chars), \+ ( member(Char, Chars), memberchk(Char, [;, '\n', '"', '\'', ' ', =, :, <]) ) }
    ->  [File]
    ;   value_text(string(File))
    ),
    [;].

type_head(Kind, Name, Supertypes) -->
    title(Kind),
    ( { Kind == family } -> [] ; ['Type '] ),
    name_text(Name),
    { findall(Path, member(reference(_, Path), Supertypes), Paths) },
    ( { Paths == [] } -> [' = '] ; [' extends '], paths_text(Paths), [' with '] ).

% AcmeLib gives an element the structure of a type only after `new`, so every type is also written there.
element_head(Kind, Name, Declared, Instantiated, Body) -->
    {   append(Declared, Instantiated, References),
        findall(Path, member(reference(_, Path), References), All),
        distinct(All, Types)
    },
    title(Kind),
    name_text(Name),
    ( { Types == [] } -> [] ; [' : '], paths_text(Types), [' = new '], paths_text(Types) ),
    (   { Body == [], Kind \== representation } -> [;]
    ;   { Types == [] } -> [' = ']
    ;   [' extended with ']
    ).

title(Kind) -->
    { atom_chars(Kind, [First|Rest]), upcase_atom(First, Capital), atom_chars(Word, [Capital|Rest]) }, [Word, ' '].

paths_text(Paths) --> separated(path_text, ', ', Paths).

property_type_text(Name, Type) --> ['Property Type '], name_text(Name), [' = '], type_text(Type), [;].

property_text(property(_, Name, Type, Value, Notes)) -->
    name_text(Name),
    ( { Type == none } -> [] ; [' : '], type_text(Type) ),
    ( { Value == none } -> [] ; [' = '], value_text(Value) ),
    notes_text(Notes).

notes_text([]) --> [].
notes_text([Note|Notes]) --> [' << '], separated(property_text, '; ', [Note|Notes]), ['; >>'].

rule_text(Name, Claim, Notes) -->
    (   { Name = unnamed(_) }
    ->  []
    ;   ['rule '],
        name_text(Name),
        ( { Claim == none } -> [] ; [' = '] )
    ),
    ( { claim(Claim, Strength, Condition) } -> [Strength, ' '], expression_text(Condition) ; [] ),
    notes_text(Notes), [;].

analysis_text(Name, Parameters, Type, Body) -->
    ( { Body = external(_) } -> ['external '] ; [] ), ['analysis '],
    name_text(Name), ['('],
    separated(parameter_text, ', ', Parameters), [') : '],
    type_text(Type), [' = '],
    ( { Body = external(Code) } -> value_text(string(Code)) ; expression_text(Body) ),
    [;].

parameter_text(Name-Type) --> name_text(Name), [' : '], type_text(Type).
