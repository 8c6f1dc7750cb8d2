% What a name in an expression stands for, alone or after a dot.

%!  lookup(+Name, +Context, -Reference) is det.
%   The name of a property that only other elements have is a missing value, not an error.
lookup(Name, context(Variables, Elements, Scope, _), Value) :-
    (   memberchk(Name-Found, Variables) -> Value = Found
    ;   downcase_atom(Name, self), memberchk(self-Found, Variables) -> Value = Found
    ;   member(Element, Elements), visible(Element, Name, Found) -> Value = Found
    ;   constant(Name, Scope, Found) -> Value = Found
    ;   Elements = [Id|_], recall(element(_, _, Name, property, _, _)) -> member_value(element(Id), Name, Value)
    ;   undefined(name, Name, Scope, Value)
    ).

% The members of an element are visible within it, and so are those of all that encloses it.
visible(Id, Name, Value) :-
    Id \== 0, ( member_named(Id, Name, Found) -> Value = Found ; parent(Id, Parent), visible(Parent, Name, Value) ).

member_named(Owner, Name, Value) :-
    named_child(Owner, Name, Id, Kind), ( Kind == property -> Value = property(Id) ; Value = element(Id) ).

%!  constant(+Name, +Scope, -Value) is semidet.
%   A type, or a value of an enum.
constant(Name, Scope, Value) :-
    (   definition_named([Name], Scope, Id) -> Value = type(Id)
    ;   recall(enum_value(Name)) -> Value = enum(Name)
    ;   downcase_atom(Name, Word), built_in_type(Word, Type) -> Value = type(Type)
    ;   Scope = anywhere,
        known(element(_, _, _, _, _, types(_, Closure))),
        memberchk(missing(Name), Closure)
    ->  Value = type(missing(Name))
    ).

%!  built_in_type(+Word, -Type) is semidet.
built_in_type(Word, Type) :-
    (   memberchk(Word, [element, system, component, connector, port, role, group, representation, property])
    ->  Type = kind(Word)
    ;   memberchk(Word, [int, integer, float, double, string, boolean, any]),
        meaning(Word, _, _, Meaning),
        Type = data(Meaning)
    ).

%!  definition_named(+Path, +Scope, -Id) is semidet.
%   A rule may name what any family of its design defines, and a query what any design does.
definition_named(Path, Scope, Id) :-
    (   Scope = scope(Design, _, _)
    ->  (   type_named(Path, Scope, Found)
        ->  Id = Found
        ;   Path = [Name], recall(type(Id, _, Name, _, Design, _, _))
        )
    ;   Path = [Name]
    ->  recall(type(Id, _, Name, _, _, _, _))
    ;   Path = [Family, Name],
        recall(type(Outer, _, Family, family, _, _, _)),
        type_in_family(Outer, Name, Id)
    ).

%!  undefined(+Noun, +Name, +Scope, -Unknown) is det.
undefined(What, Name, Scope, Value) :-
    (   Scope = scope(Design, _, _), incomplete(Design)
    ->  Value = unknown(unevaluated, ['\'', Name, '\' may come from an import that is missing'])
    ;   Value = unknown(undefined, ['unknown ', What, ' \'', Name, '\''])
    ).

%!  member_value(+Reference, +Name, -Value) is det.
member_value(Base, Name, Value) :-
    (   selected(Base, Name, Found) -> Value = Found
    ;   unwrapped(Base, Inner), Inner \== Base -> member_value(Inner, Name, Value)
    ;   Base = unknown(_, _) -> Value = Base
    ;   ( recall(element(_, _, Name, _, _, _)) -> Code = unevaluated ; lacking_code(Base, Name, Code) ),
        text(value_text(Base), Owner),
        Value = unknown(Code, [Owner, ' has no \'', Name, '\''])
    ).

% A name that nothing has is a mistake, unless a type may declare it: one without instances, or one that is missing.
lacking_code(Base, Name, Code) :- ( may_be_declared(Base, Name) -> Code = unevaluated ; Code = undefined ).

may_be_declared(record(_), _).
may_be_declared(_, _)    :- recall(source(_, [_|_], _, _)).
may_be_declared(_, Name) :- known(template(_, Items)), memberchk(item(Name, _, _, _, _), Items).

selected(element(Id), Name, Value) :-
    (   member_named(Id, Name, Found) -> Value = Found
    ;   kind(Id, property), property_value(Id, record(Fields)), memberchk(Name-Found, Fields) -> Value = Found
    ;   downcase_atom(Name, Word), feature(Word, Id, Value)
    ).
selected(property(Id), Name, Value) :- selected(element(Id), Name, Value).
selected(one_of(_, Ids), Name, Value) :-
    findall(Id, ( member(Owner, Ids), named_child(Owner, Name, Id, _) ), Found),
    (   Found = [Only]
    ->  parent(Only, Parent), member_named(Parent, Name, Value)
    ;   Found = [_|_], Value = one_of(Found, Found)
    ).
selected(record(Fields), Name, Value) :- memberchk(Name-Value, Fields).
selected(type(Family), Name, type(Id)) :-
    integer(Family), recall(type(Family, _, _, family, _, _, _)), type_in_family(Family, Name, Id).

%!  feature(+Word, +Id, -Value) is semidet.
%   What every element has, unless a member of its own takes the name.
feature(name, Id, string(Name))      :- name_of(Id, Name).
feature(value, Id, Value)            :- kind(Id, property), read_property(Id, Value).
feature(parent, Id, element(Parent)) :- parent(Id, Parent), \+ kind(Parent, design).
feature(port, Id, element(Port))     :- recall(joined(Port, _, _, _, Id)).
feature(role, Id, element(Role))     :- recall(joined(_, _, Role, _, Id)).
feature(type, Id, Value)             :- types_of(Id, set([Value|_])).
feature(types, Id, Value)            :- types_of(Id, Value).
feature(components, Id, Set)         :- collection(Id, component, Set).
feature(connectors, Id, Set)         :- collection(Id, connector, Set).
feature(ports, Id, Set)              :- collection(Id, port, Set).
feature(roles, Id, Set)              :- collection(Id, role, Set).
feature(groups, Id, Set)             :- collection(Id, group, Set).
feature(properties, Id, Set)         :- collection(Id, property, Set).
feature(representations, Id, Set)    :- collection(Id, representation, Set).
feature(systems, Id, Set)            :- collection(Id, system, Set).
feature(attachments, Id, Set)        :- collection(Id, attachment, Set).
feature(members, Id, Set)            :- element_set(Member, known(in_group(Id, Member)), Set).
feature(attachedports, Id, Set)      :- element_set(Port, ( touches(Id, Port, _), kind(Port, port) ), Set).
feature(attachedroles, Id, Set)      :- element_set(Role, ( touches(Id, Role, _), kind(Role, role) ), Set).

types_of(Id, set(Types)) :- detail(Id, types(_, Closure)), findall(type(Type), member(Type, Closure), Types).

% A system's collections are kept, as a nested quantifier asks for them at every turn. Its ports and roles are those
% of its bricks.
collection(Id, Kind, Set) :-
    (   \+ kind(Id, system) -> child_set(Id, Kind, Set)
    ;   recall(collection(Id, Kind, Kept)) -> Set = Kept
    ;   system_set(Id, Kind, Found),
        remember(collection(Id, Kind, Found)),
        recall(collection(Id, Kind, Set))
    ).

system_set(System, Kind, Set) :-
    (   interface_of(Sort, Kind)
    ->  element_set(Part, ( child(System, Sort, Brick), child(Brick, Kind, Part) ), Set)
    ;   child_set(System, Kind, Set)
    ).

child_set(Parent, Kind, set(Elements)) :- children(Parent, Kind, Ids), elements(Ids, Elements).

%!  elements(+Ids, -Elements) is det.
elements([], []).
elements([Id|Ids], [element(Id)|Elements]) :- elements(Ids, Elements).

%!  element_set(?Id, :Goal, -Set) is det.
element_set(Id, Goal, set(Elements)) :- findall(element(Id), Goal, All), sort(All, Elements).
