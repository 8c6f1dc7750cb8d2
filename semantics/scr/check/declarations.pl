% Declarations. A type is integer, range(Low, High), boolean or enum(Name, Values); after an error it is `unknown`.
% The scope is a list of Name-Meaning, with the meanings literal(TypeNames), constant(Type, Value), `pending` for a
% constant whose definition is still to come, and variable(Role, Type). Types have names of their own.

%!  declarations(+TypeDefinitions, +Constants, +Declarations, -Scope, -Variables)// is det.
declarations(TypeDefinitions, Constants, Declarations, Scope, Variables) -->
    types(TypeDefinitions, Types),
    foldl(declared_type(Types), Declarations, Typed),
    distinct_names(TypeDefinitions, Constants, Declarations),
    { findall(Entry, scope_entry(TypeDefinitions, Constants, Typed, Entry), Scope0) },
    constants(Constants, Types, Scope0, Scope),
    foldl(initial_value(Scope), Typed, Groups),
    { append(Groups, Variables) }.

types(Definitions, [integer-integer, boolean-boolean|Defined]) -->
    { findall(Name, member(type(Name, _), Definitions), Names) },
    distinct(Names, [], 'the type name'),
    foldl(type_definition, Definitions, Defined).

type_definition(type(at(Where, Name), Definition), Name-Type) -->
    (   { memberchk(Name, [integer, boolean]) }
    ->  error(Where, duplicate, Name, ['\'', Name, '\' is a built-in type'])
    ;   []
    ),
    defined_type(Definition, Name, Type).

defined_type(range(at(Where, Low), at(HighWhere, High)), Name, Type) -->
    representable(Low, Where, Name),
    representable(High, HighWhere, Name),
    (   { Low =< High }
    ->  { Type = range(Low, High) }
    ;   { Type = unknown },
        error(Where, range, Name, ['the range [', Low, ', ', High, '] is empty'])
    ).
defined_type(enum(Literals), Name, enum(Name, Values)) -->
    distinct(Literals, [], 'the value'), { findall(Value, member(at(_, Value), Literals), Values) }.

declared_type(Types, variables(Role, Names, TypeName, Initial), variables(Role, Names, Type, Initial)) -->
    named_type(TypeName, Types, Type),
    (   {   Role == mode,
            \+ memberchk(Type, [enum(_, _), unknown]),
            Names = [at(_, Name)|_],
            TypeName = at(Where, _)
        }
    ->  error(Where, type, Name, 'the type of a mode class must be an enumeration')
    ;   []
    ).

%!  named_type(+LocatedName, +Types, -Type)// is det.
named_type(at(Where, Name), Types, Type) -->
    (   { memberchk(Name-Type, Types) }
    ->  []
    ;   { Type = unknown, pairs_keys_values(Types, Known, _) },
        unknown(Where, type, Name, Known)
    ).

% Constants and variables share their names with the values of enumerations.
distinct_names(TypeDefinitions, Constants, Declarations) -->
    {   findall(Name-Where, literal(TypeDefinitions, Where, Name, _), Taken),
        findall(Name, declared_name(Constants, Declarations, Name), Names)
    },
    distinct(Names, Taken, 'the name').

literal(TypeDefinitions, Where, Name, TypeName) :-
    member(type(at(_, TypeName), enum(Literals)), TypeDefinitions), member(at(Where, Name), Literals).

declared_name(Constants, _, Name)    :- member(constant(Name, _, _), Constants).
declared_name(_, Declarations, Name) :- member(variables(_, Names, _, _), Declarations), member(Name, Names).

scope_entry(_, _, Declarations, Name-variable(Role, Type)) :-
    member(variables(Role, Names, Type, _), Declarations), member(at(_, Name), Names).
scope_entry(_, Constants, _, Name-pending) :- member(constant(at(_, Name), _, _), Constants).
% Several enumerations may share a value, such as Off.
scope_entry(TypeDefinitions, _, _, Name-literal(TypeNames)) :-
    findall(Value-TypeName, literal(TypeDefinitions, _, Value, TypeName), Pairs),
    keysort(Pairs, Sorted),
    grouped(Sorted, Groups),
    member(Name-TypeNames, Groups).

grouped([], []).
grouped([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    grouped(Pairs, Rest), ( Rest = [Key-Values|Groups] -> true ; Values = [], Groups = Rest ).

initial_value(Scope, variables(Role, Names, Type, Initial), Variables) -->
    (   { Initial == open }
    ->  { Origin = open }
    ;   { Names = [at(_, First)|_], Origin = value(Value) },
        constant_value(Initial, context(Scope, First, initial), Type, Value)
    ),
    { findall(variable(Where, Name, Role, Type, Origin), member(at(Where, Name), Names), Variables) }.
