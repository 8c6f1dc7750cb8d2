% The types of properties. A value is a number, true, false, string(Text), enum(Name), set(Values), sequence(Values),
% record(Fields) or none.

%!  meaning(+Written, +Scope, +Where, -Type) is det.
%   A type with its names replaced by what they stand for. One that nothing defines is opaque(Name).
meaning(int, _, _, int).
meaning(integer, _, _, int).
meaning(float, _, _, float).
meaning(double, _, _, float).
meaning(string, _, _, string).
meaning(boolean, _, _, boolean).
meaning(any, _, _, any).
meaning(enum(Names), _, _, enum(Names)) :- forall(member(Name, Names), note_once(enum_value(Name))).
meaning(set(Written), Scope, Where, set(Type)) :- meaning(Written, Scope, Where, Type).
meaning(sequence(Written), Scope, Where, sequence(Type)) :- meaning(Written, Scope, Where, Type).
meaning(record(Written), Scope, Where, record(Fields)) :-
    findall(Name-Type, ( member(Name-Field, Written), meaning(Field, Scope, Where, Type) ), All), keysort(All, Fields).
meaning(free(Name), Scope, _, Type) :-
    (   defined_meaning([Name], Scope, Found)
    ->  Type = Found
    ;   Type = opaque(Name), note_once(undeclared(Name))
    ).
meaning(named(Path), Scope, Where, Type) :-
    (   defined_meaning(Path, Scope, Found)
    ->  Type = Found
    ;   dotted(Path, Name),
        Type = opaque(Name),
        no_property_type(Path, Name, Scope, Where)
    ).

no_property_type(Path, Name, Scope, Where) :-
    Scope = scope(Design, _, _),
    (   type_named(Path, Scope, _) -> error(Where, type, Name, ['\'', Name, '\' is not a property type'])
    ;   defines_types(Design) -> unknown_type(Path, Scope, Where)
    ;   true
    ).

% A design without definitions, as the dissertation's are, may name any property type.
defines_types(Design) :- recall(type(_, Design, _, _, _, _, _)).

defined_meaning(Path, Scope, Type) :-
    type_named(Path, Scope, Id), recall(type(Id, _, _, property, _, _, _)), named_meaning(Id, Type).

%!  named_meaning(+Id, -Type) is det.
named_meaning(Id, Type) :- recall(meaning(Id, Found)), !, Type = Found.
named_meaning(Id, Type) :-
    recall(type(Id, _, Name, _, _, Where, Written)),
    (   recall(expanding(Id))
    ->  Type = any,
        error(Where, cycle, Name, ['the property type \'', Name, '\' is defined by itself'])
    ;   remember(expanding(Id)),
        scope_of(Id, Scope),
        meaning(Written, Scope, Where, Type),
        remember(meaning(Id, Type))
    ).

%!  scalar_of(+Value, -Type) is semidet.
scalar_of(Value, Type) :-
    (   integer(Value) -> Type = int
    ;   float(Value) -> Type = float
    ;   Value = string(_) -> Type = string
    ;   memberchk(Value, [true, false]), Type = boolean
    ).

%!  conforms(+Type, +Value) is semidet.
conforms(any, _).
conforms(opaque(_), _).
conforms(int, Value)                       :- integer(Value).
conforms(float, Value)                     :- number(Value).
conforms(string, string(_)).
conforms(boolean, Value)                   :- memberchk(Value, [true, false]).
conforms(enum(Names), enum(Name))          :- memberchk(Name, Names).
conforms(set(Type), set(Values))           :- maplist(conforms(Type), Values).
conforms(sequence(Type), sequence(Values)) :- maplist(conforms(Type), Values).
conforms(record(Types), record(Fields))    :- keysort(Fields, Sorted), maplist(field_conforms, Types, Sorted).

field_conforms(Name-Type, Name-Value) :- conforms(Type, Value).

%!  verify_property(+Property, +Name, +Where) is det.
%   A default of the wrong type is only a warning, as one of AcmeStudio's own families has one.
verify_property(property(Type, Value, Default, _), Name, Where) :-
    ( Value == none -> true ; verify_value(Value, Type, Name, Where, error) ),
    ( Default == none -> true ; verify_value(Default, Type, Name, Where, warning) ).

verify_value(Value, type(Written, Meaning), Name, Where, Report) :-
    \+ conforms(Meaning, Value), !,
    text(type_text(Written), Wanted),
    text(value_text(Value), Found),
    (   Meaning = enum(_), Meaning \== Written
    ->  text(type_text(Meaning), Enum), Hint = [', ', Enum, ',']
    ;   Hint = []
    ),
    call(Report, Where, type, Name,
         ['the property \'', Name, '\' has the type ', Wanted, Hint, ' and cannot be ', Found]).
verify_value(Value, _, _, _, _) :- ( Value = enum(Name) -> note_once(enum_value(Name)) ; true ).

%!  refined_property(+Inherited, +Own, +Name, +Where, -Property) is det.
%   History lists the declarations that a property has taken in, so that one inherited along two paths counts once.
refined_property(Old, property(Type1, Value1, Default1, History1), Name, Where, Property) :-
    Old = property(Type0, Value0, Default0, History0),
    (   memberchk(Where, History0)
    ->  Property = Old
    ;   refined_type(Type0, Type1, Name, Where, Type),
        overridden(Value0, Value1, Value),
        overridden(Default0, Default1, Default),
        append(History1, History0, History),
        Property = property(Type, Value, Default, History),
        verify_property(Property, Name, Where)
    ).

overridden(Old, New, Result) :- ( New == none -> Result = Old ; Result = New ).

refined_type(Old, New, Name, Where, Type) :-
    (   Old = type(Inherited, Wide), New = type(Written, Narrow), \+ narrows(Narrow, Wide)
    ->  Type = New,
        text(type_text(Inherited), Was),
        text(type_text(Written), Is),
        error(Where, type, Name, ['the property \'', Name, '\' is inherited with the type ', Was, ', not ', Is])
    ;   overridden(Old, New, Type)
    ).

%!  narrows(+Narrow, +Wide) is semidet.
narrows(Type, Type)             :- !.
narrows(_, any)                 :- !.
narrows(_, opaque(_))           :- !.
narrows(opaque(_), _)           :- !.
narrows(set(Narrow), set(Wide)) :- narrows(Narrow, Wide).
narrows(sequence(Narrow), sequence(Wide)) :- narrows(Narrow, Wide).
