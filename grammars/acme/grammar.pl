% Acme, in the dialect of AcmeLib and in that of the dissertation. The tree is a list of the declarations that
% semantics/architecture/design.pl describes.

%!  design(-Declarations)// is det.
design(Declarations) --> declarations(declaration, [opener(;)], Declarations).

body(Declarations) --> block(declaration, Declarations).

block(Item, Declarations) -->
    ['{'], ( peek('}') -> { Declarations = [] } ; declarations(Item, [opener(;), until(['}'])], Declarations) ), ['}'].

% A block such as Ports { a; b } stands for several declarations, and a stray semicolon for none.
declarations(Item, Layout, Declarations) -->
    blocks(Item, Layout, Trees),
    {   memberchk(several(_), Trees)
    ->  findall(One, one_of(Trees, One), Declarations)
    ;   Declarations = Trees
    }.

one_of(Trees, One) :- member(Tree, Trees), ( Tree = several(Several) -> member(One, Several) ; One = Tree ).

declaration(Tree) -->
    here(At),
    spelling(Text),
    [Token],
    (   { Token = name(Word), keyword(Word, Form) } -> declaration(Form, At, Tree)
    ;   { Token = import(_) } -> { text_after(import, Text, File), Tree = import(At, File) }, end
    ;   { Token = (;) } -> { Tree = several([]) }
    ;   { Token = name(_) ; Token = '}' } -> refuse(At, ['expected a declaration, found \'', Text, '\''])
    ).
declaration(_) --> [declaration(_)].

keyword(import, import).
keyword(family, family).
keyword(style, family).
keyword(system, element(system)).
keyword(component, element(component)).
keyword(connector, element(connector)).
keyword(port, element(port)).
keyword(role, element(role)).
keyword(group, element(group)).
keyword(element, generic_type).
keyword(property, property).
keyword(representation, representation).
keyword(attachment, attachment).
keyword(members, members).
keyword(rule, rule).
keyword(invariant, unnamed_rule(invariant)).
keyword(heuristic, unnamed_rule(heuristic)).
keyword(analysis, analysis).
keyword(external, external).
keyword(components, block(instance(component))).
keyword(connectors, block(instance(connector))).
keyword(ports, block(instance(port))).
keyword(roles, block(instance(role))).
keyword(properties, block(free_property)).
keyword(attachments, block(pair(attachment))).
keyword(bindings, block(pair(binding))).
keyword(design, modifier).
keyword(public, modifier).
keyword(private, modifier).
keyword(abstract, modifier).
keyword(final, modifier).

declaration(import, At, import(At, File)) --> string(File), end.
declaration(family, _, Tree) --> type(family, Tree).
declaration(element(Kind), _, Tree) -->
    (   type_follows
    ->  { Kind == system -> Sort = family ; Sort = Kind },
        type(Sort, Tree)
    ;   instance(Kind, Tree)
    ).
declaration(generic_type, _, Tree) --> [type], type(element, Tree).
declaration(property, _, Tree) --> ( type_follows -> type_definition(Tree) ; property(Tree) ), end.
declaration(representation, At, element(representation, At, Name, [], [], Body)) -->
    ( name(Name) -> [=] ; optional(=) ),
    body(Body),
    optional(;),
    {   nonvar(Name) -> true
    ;   memberchk(element(system, _, Name, _, _, _), Body) -> true
    ;   Name = representation
    }.
declaration(attachment, _, Tree) --> pair(attachment, Tree).
declaration(members, At, members(At, Paths)) --> ['{'], listed(qualified_name, '}', Paths), optional(;).
declaration(rule, At, rule(At, Name, Claim, Notes)) -->
    name(Name),
    optional(=),
    (   [invariant] -> expression(Condition), { Claim = invariant(Condition) }
    ;   [heuristic] -> expression(Condition), { Claim = heuristic(Condition) }
    ;   { Claim = none }
    ),
    notes(Notes),
    end.
declaration(unnamed_rule(Strength), At, rule(At, unnamed(Strength), Claim, Notes)) -->
    expression(Condition), { Claim =.. [Strength, Condition] }, notes(Notes), end.
declaration(analysis, At, analysis(At, Name, Parameters, Type, Body)) -->
    signature(Name, Parameters, Type), expression(Body), notes(_), end.
declaration(external, At, analysis(At, Name, Parameters, Type, external(Code))) -->
    optional(design), [analysis],
    signature(Name, Parameters, Type),
    ( string(Code) -> [] ; qualified_name(Path), { atomic_list_concat(Path, '.', Code) } ),
    end.
declaration(block(Item), _, several(Trees)) --> optional(=), block(entry(Item), Trees), optional(;).
declaration(modifier, _, Tree) --> declaration(Tree).

entry(Item, Tree) --> ( peek(;) -> [_], { Tree = several([]) } ; call(Item, Tree) ).

type_follows --> peek(type), [_], peek(name(_)).

% The last semicolon of a block may be left out.
end --> ( [;] -> [] ; peek('}') -> [] ; peek(end_of_file) ).

type(Kind, type(Kind, At, Name, Supertypes, Body)) -->
    here(At),
    name(Name),
    (   [extends]
    ->  references(Supertypes),
        ( [with] -> closed_body(Body) ; no_body(Body) )
    ;   { Supertypes = [] },
        ( [=] -> closed_body(Body) ; no_body(Body) )
    ).

instance(Kind, Tree) -->
    here(At),
    name(Name),
    (   peek(',')
    ->  [_], instance(Kind, Others), { also_named(Others, At, Name, Tree) }
    ;   ( [:] -> references(Declared) ; { Declared = [] } ),
        ( [=] -> contents(Instantiated, Body) ; { Instantiated = [] }, no_body(Body) ),
        { Tree = element(Kind, At, Name, Declared, Instantiated, Body) }
    ).

also_named(Others, At, Name, several([element(Kind, At, Name, Declared, Instantiated, Body)|Trees])) :-
    ( Others = several(Trees) -> true ; Trees = [Others] ),
    Trees = [element(Kind, _, _, Declared, Instantiated, Body)|_].

contents(Instantiated, Body) -->
    (   [new]
    ->  references(Instantiated),
        ( [extended] -> [with], closed_body(Body) ; no_body(Body) )
    ;   { Instantiated = [] }, closed_body(Body)
    ).

closed_body(Body) --> body(Body), optional(;).

no_body([]) --> end.

references([reference(At, Path)|References]) -->
    here(At), qualified_name(Path), ( [','] -> references(References) ; { References = [] } ).

type_definition(property_type(At, Name, Type)) -->
    here(At), name(Name), ( [=] -> property_type(Type) ; { Type = any } ).

property(property(At, Name, Type, Value, Notes)) -->
    here(At),
    name(Name),
    ( [:] -> property_type(Type) ; { Type = none } ),
    ( [=] -> value(Value) ; { Value = none } ),
    notes(Notes).

% In the dissertation's dialect a property's type need not be declared.
free_property(property(At, Name, Type, Value, Notes)) -->
    property(property(At, Name, Written, Value, Notes)),
    end,
    { Written = named([Free]) -> Type = free(Free) ; Type = Written }.

notes(Notes) --> ( peek(<) -> [<, <], terminated(property, >, Notes), [>] ; { Notes = [] } ).

pair(Kind, pair(Kind, At, From, To, Body)) -->
    here(At), qualified_name(From), [to], qualified_name(To), ( peek('{') -> closed_body(Body) ; no_body(Body) ).

signature(Name, Parameters, Type) -->
    name(Name), ['('], listed(parameter, ')', Parameters), [:], property_type(Type), [=].

parameter(Name-Type) --> name(Name), [:], property_type(Type).
