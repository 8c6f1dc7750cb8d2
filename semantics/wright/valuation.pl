% From Wright to declarations. A style is a family, and so are the types of a configuration, under the name
% NAME_types. A type that is called INSTANCE_type only describes that instance. CSP becomes properties of the type
% Wright.

%!  declarations(+Tree, +File, -Declarations) is det.
declarations(Units, _, Declarations) :-
    fresh(Number),
    forall(( member(style(_, _, Types), Units), member(brick(Kind, _, Name, _), Types) ),
           remember(style_type(Number, Name, Kind))),
    findall(Declaration, ( member(Unit, Units), unit(Unit, Number, Declaration) ), Own),
    findall(Family, known(family(Number, _, Family)), Families),
    append(Families, Own, Declarations).

unit(style(At, Name, Types), Number, type(family, At, Name, [], [property_type(At, 'Wright', string)|Body])) :-
    findall(Item, ( member(Type, Types), definition_of(Type, Number, Item) ), Body).
unit(configuration(At, Name, Styles, Types, Instances, Attachments), Number, System) :-
    system(configuration(At, Name, Styles, Types, Instances, Attachments), Number, System).

system(configuration(At, Name, Styles, Types, Instances, Attachments), Number, System) :-
    fresh(Scope),
    maplist(note_instances(Scope), Instances),
    forall(( member(Brick, Types), Brick = brick(_, _, Type, _) ), remember(brick_type(Scope, Type, Brick))),
    findall(Item, shared_type(Types, Scope, Number, Item), Shared),
    family_of(Shared, At, Name, Styles, Number, Families),
    findall(Item, system_item(Types, Instances, Scope, Number, Item), Items),
    append(Items, Attachments, Body),
    System = element(system, At, Name, Families, [], Body).

note_instances(Scope, instances(Names, reference(_, [Type]), _)) :-
    (   Names = [_-Instance], own_type(Instance, Type)
    ->  remember(sole_instance(Scope, Type))
    ;   remember(other_instance(Scope, Type))
    ).

shared_type(Types, Scope, Number, Item) :-
    member(Brick, Types), Brick = brick(_, _, Type, _), \+ is_own_type(Scope, Type), definition_of(Brick, Number, Item).

system_item(Types, _, _, Number, Item) :-
    member(text(At, Key, Text), Types), part_of(text(At, Key, Text), Number, Item).
system_item(_, Instances, Scope, Number, Item) :- member(Instance, Instances), instance(Instance, Scope, Number, Item).

own_type(Instance, Type) :- atomic_list_concat([Instance, '_type'], Type).

is_own_type(Scope, Type) :- recall(sole_instance(Scope, Type)), \+ recall(other_instance(Scope, Type)).

family_of([], _, _, Styles, _, Styles).
family_of([Type|Types], At, Configuration, Styles, Number, [reference(At, [Name])]) :-
    count(family(Number, Configuration, _), Earlier),
    ( Earlier =:= 0 -> Suffix = '' ; Suffix is Earlier + 1 ),
    atomic_list_concat([Configuration, '_types', Suffix], Name),
    remember(family(Number, Configuration,
                    type(family, At, Name, Styles, [property_type(At, 'Wright', string), Type|Types]))).

definition_of(brick(Kind, At, Name, Parts), Number, type(Kind, At, Name, [], Body)) :- parts_of(Parts, Number, Body).
definition_of(text(At, Name, Text), Number, Property) :- part_of(text(At, Name, Text), Number, Property).

% An instance does not say whether it is a component: its type does, in the configuration or in a style.
instance(instances(Names, Reference, Arguments), Scope, Number, element(Kind, At, Name, [], References, Body)) :-
    Reference = reference(_, [Type]),
    member(At-Name, Names),
    (   recall(brick_type(Scope, Type, brick(Kind, _, _, Own))) -> true
    ;   recall(style_type(Number, Type, Kind)) -> true
    ;   Kind = component
    ),
    (   nonvar(Own), is_own_type(Scope, Type)
    ->  References = [], append(Own, Arguments, Parts)
    ;   References = [Reference], Parts = Arguments
    ),
    parts_of(Parts, Number, Body).

parts_of(Parts, Number, Body) :- findall(Item, ( member(Part, Parts), part_of(Part, Number, Item) ), Body).

part_of(text(At, Name, Text), _, property(At, Name, free('Wright'), string(Text), [])).
part_of(interface(Side, At, Name, Parts), Number, element(Side, At, Name, [], [], Body)) :-
    parts_of(Parts, Number, Body).
part_of(nested(Configuration, Bindings), Number, element(representation, At, Name, [], [], [System|Bindings])) :-
    system(Configuration, Number, System), System = element(_, At, Name, _, _, _).
