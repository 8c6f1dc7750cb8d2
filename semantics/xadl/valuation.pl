% From xADL's structures to declarations. A structure that no brick holds is a system; one that a brick holds is that
% brick's representation. xADL refers by id and lets names repeat, so a repeated name gets a number.

%!  declarations(+Tree, +File, -Declarations) is det.
declarations(Structures, File, Declarations) :-
    fresh(Number),
    Document = document(Number, File),
    forall(member(Structure, Structures), index(Structure, Document)),
    fresh(Top),
    findall(element(system, At, Name, [], [], Body),
            (   outermost(Structures, Number, Structure),
                Structure = structure(At, Id, Given, _),
                own_name(Top, Given, Name),
                structure_body(Structure, Document, [Id], _, Body)
            ),
            Declarations).

% Of structures that only hold one another, the first counts as outermost.
outermost(Structures, Number, Structure) :-
    Structure = structure(_, Id, _, _),
    (   member(Structure, Structures), \+ recall(held(Number, Id))
    ;   member(Structure, Structures), \+ recall(body(Number, Id, _, _))
    ).

index(Structure, Document) :-
    Structure = structure(At, Id, _, Parts),
    Document = document(Number, _),
    (   Id \== '', recall(structure(Number, Id, _))
    ->  repeated_id(Id, At, Document)
    ;   remember(structure(Number, Id, Structure))
    ),
    forall((   member(brick(_, _, _, Its), Parts),
               member(substructure(_, Inner), Its),
               memberchk(end(inner, _, Held), Inner)
           ),
           remember(held(Number, Held))).

repeated_id(Id, At, document(_, File)) :- error(in(File, At), duplicate, Id, ['the id \'', Id, '\' is used twice']).

own_name(Owner, Given, Name) :-
    count(name_taken(Owner, Given, _), Earlier),
    (   Earlier =:= 0
    ->  Next = Given
    ;   N is Earlier + 1, atomic_list_concat([Given, ' ', N], Next)
    ),
    (   recall(name_taken(Owner, _, Next))
    ->  remember(name_taken(Owner, Given, Next)), own_name(Owner, Given, Name)
    ;   remember(name_taken(Owner, Given, Next)), Name = Next
    ).

% Scope numbers the structure's facts interface(Scope, Id, Side, Path). Open lists the structures that hold it.
structure_body(structure(_, Id, _, Parts), Document, Open, Scope, Body) :-
    Document = document(Number, _),
    (   Id \== '', recall(body(Number, Id, Scope, Body))
    ->  true
    ;   fresh(Scope),
        findall(Brick, ( member(Part, Parts), brick(Part, Scope, Document, Open, Brick) ), Bricks),
        findall(Pair, ( member(link(At, Ends), Parts), link(At, Ends, Scope, Document, Pair) ), Pairs),
        append(Bricks, Pairs, Body),
        remember(body(Number, Id, Scope, Body))
    ).

brick(brick(Kind, At, Given, Parts), Scope, Document, Open, element(Kind, At, Name, [], [], Body)) :-
    own_name(Scope, Given, Name),
    interface_of(Kind, Side),
    fresh(Brick),
    findall(Item,
            (   member(Part, Parts), interface(Part, Side, Name, Brick, Scope, Document, Item)
            ;   member(Part, Parts), representation(Part, Brick, Scope, Document, Open, Item)
            ),
            Body).

interface(interface(At, Id, Given, Direction), Side, Owner, Brick, Scope, Document,
          element(Side, At, Name, [], [], Body)) :-
    own_name(Brick, Given, Name),
    (   Id \== '', recall(interface(Scope, Id, _, _))
    ->  repeated_id(Id, At, Document)
    ;   remember(interface(Scope, Id, Side, [Owner, Name]))
    ),
    ( Direction == none -> Body = [] ; Body = [property(At, direction, string, string(Direction), [])] ).

representation(substructure(At, Parts), Brick, Scope, Document, Open, Representation) :-
    inner_structure(Parts, Document, Open, Structure),
    Structure = structure(InnerAt, Id, Given, _),
    own_name(Brick, Given, Name),
    structure_body(Structure, Document, [Id|Open], Inner, Body),
    findall(Binding,
            ( member(mapping(Place, Ends), Parts), binding(Place, Ends, Inner, Scope, Document, Binding) ),
            Bindings),
    Representation = element(representation, At, Name, [], [],
                             [element(system, InnerAt, Given, [], [], Body)|Bindings]).

inner_structure(Parts, document(Number, File), Open, Structure) :-
    memberchk(end(inner, At, Id), Parts),
    (   memberchk(Id, Open)
    ->  warning(in(File, At), cycle, Id, 'a structure holds itself here, so this substructure is left out'),
        fail
    ;   recall(structure(Number, Id, Structure))
    ->  true
    ;   error(in(File, At), undefined, Id, ['no structure has the id \'', Id, '\'']),
        fail
    ).

binding(At, Ends, Inner, Outer, Document, pair(binding, At, From, To, [])) :-
    end(inner, Ends, At, Inner, Document, _, From), end(outer, Ends, At, Outer, Document, _, To).

%   xADL may also link two components, or two connectors.
link(At, Ends, Scope, Document, pair(Kind, At, From, To, [])) :-
    end(first, Ends, At, Scope, Document, Side, First),
    end(second, Ends, At, Scope, Document, Other, Second),
    ( Side == Other -> Kind = link(Side) ; Kind = attachment ),
    ( Side-Other == role-port -> From-To = Second-First ; From-To = First-Second ).

% An editor saves a link whose ends are not yet set. That is no error.
end(Which, Ends, At, Scope, document(_, File), Side, Path) :-
    (   memberchk(end(Which, EndAt, Id), Ends), Id \== ''
    ->  (   recall(interface(Scope, Id, Side, Path))
        ->  true
        ;   error(in(File, EndAt), undefined, Id, ['no interface of the structure has the id \'', Id, '\'']),
            fail
        )
    ;   warning(in(File, At), attachment, [], 'this has a loose end, and is left out'),
        fail
    ).
