% The types and the values of properties.

:- label('a value', [string(_), number(_), real(_), name(_), -, +, '{', <, '[']).

%!  property_type(-Type)// is semidet.
property_type(Type) -->
    (   peek(name(Word)), { scalar_type(Word) } -> [_], { Type = Word }
    ;   peek(name(Word)), [_], compound_type(Word, Type) -> []
    ;   qualified_name(Path), { Type = named(Path) }
    ).

%!  scalar_type(+Word) is semidet.
scalar_type(Word) :- memberchk(Word, [int, integer, float, double, string, boolean, any]).

compound_type(set, set(Type))           --> ['{'], item_type('}', Type).
compound_type(sequence, sequence(Type)) --> [<], item_type(>, Type).
compound_type(seq, sequence(Type))      --> [<], item_type(>, Type).
compound_type(record, record(Fields))   --> ['['], terminated(field_types, ']', Lists), { append(Lists, Fields) }.
compound_type(enum, enum(Names))        --> ['{'], separated(name, ',', Names), ['}'].

item_type(Closer, Type) --> ( [Closer] -> { Type = any } ; property_type(Type), [Closer] ).

field_types(Fields) -->
    separated(name, ',', Names), [:], property_type(Type), { findall(Name-Type, member(Name, Names), Fields) }.

%!  value(-Value)// is semidet.
value(Value) -->
    (   literal(Value) -> []
    ;   name(Name) -> { Value = enum(Name) }
    ;   [-] -> number(Number), { Value is -Number }
    ;   [+] -> number(Value)
    ;   ['{'] -> listed(value, '}', Items), { Value = set(Items) }
    ;   [<] -> listed(value, >, Items), { Value = sequence(Items) }
    ;   ['['], terminated(field(value), ']', Fields), { Value = record(Fields) }
    ).

%!  literal(-Value)// is semidet.
literal(Value) -->
    (   string(Text) -> { Value = string(Text) }
    ;   number(Value) -> []
    ;   peek(name(Value)), { memberchk(Value, [true, false]) }, [_]
    ).

number(Number) --> ( [number(Number)] -> [] ; [real(Number)] ).

%!  field(:Content, -Field)// is nondet.
field(Content, Name-Tree) --> name(Name), ( [:] -> property_type(_) ; [] ), [=], call(Content, Tree).
