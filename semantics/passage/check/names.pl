% A scope is scope(Globals, Locals, Labels). Labels are those of the production whose rule is at hand, or none.
% A name means attribute(Name), value(Expression), interpreter(Parameters, Body), or, as a parameter,
% given(Interpreter).

%!  globals(+Declarations, +Globals0, -Globals)// is det.
globals([], Globals, Globals) --> [].
globals([Declaration|Declarations], Globals0, Globals) -->
    global(Declaration, Globals0, Globals1), globals(Declarations, Globals1, Globals).

global(attributes([]), Globals, Globals) --> !.
global(attributes([at(Where, Name)|Names]), Globals0, Globals) -->
    declare(at(Where, Name), attribute(Name), Globals0, Globals1), global(attributes(Names), Globals1, Globals).
global(interpreter(Name, Parameters, Body), Globals0, Globals) -->
    declare(Name, interpreter(Parameters, Body), Globals0, Globals).
global(equation(at(Where, Name), Patterns, _), Globals0, Globals) -->
    { maplist(hole_for, Patterns, Holes) },
    (   { get_assoc(Name, Globals0, value(closure(_, Slots))) }
    ->  { Globals = Globals0 },
        (   { Slots == Holes }
        ->  []
        ;   { wrong_count(Name, Slots, Holes, Message) }, error(Where, arity, Name, Message)
        )
    ;   declare(at(Where, Name), value(closure(defined(Name), Holes)), Globals0, Globals)
    ).
global(try(_, _, _, _), Globals, Globals) --> [].

%!  hole_for(?Anything, -Hole) is det.
hole_for(_, hole).

declare(at(Where, Name), Meaning, Globals0, Globals) -->
    (   { get_assoc(Name, Globals0, _) }
    ->  error(Where, duplicate, Name, ['\'', Name, '\' is declared twice']),
        { Globals = Globals0 }
    ;   { put_assoc(Name, Globals0, Meaning, Globals) }
    ).

%!  distinct(+Names, +Noun)// is det.
distinct([], _) --> [].
distinct([at(_, Name)|Names], Noun) -->
    (   { memberchk(at(Where, Name), Names) }
    ->  error(Where, duplicate, Name, ['the ', Noun, ' \'', Name, '\' occurs twice'])
    ;   []
    ),
    distinct(Names, Noun).

%!  resolved(+Name, +Where, +Kind, +Scope, -Meaning)// is det.
%   Meaning is `wrong` if the name is not one of that kind.
resolved(Name, Where, Kind, Scope, Meaning) -->
    (   { meaning(Name, Scope, Found) }
    ->  of_kind(Found, Kind, Name, Where, Meaning)
    ;   {   Meaning = wrong,
            findall(Known, ( may_hint, name_of_kind(Kind, Scope, Known) ), Names),
            suggestion(Name, Names, Hint)
        },
        error(Where, undefined, Name, ['\'', Name, '\' is not declared', Hint])
    ).

of_kind(Found, Kind, Name, Where, Meaning) -->
    { kind(Found, Actual) },
    (   { Actual == Kind }
    ->  { Meaning = Found }
    ;   { Meaning = wrong, kind_name(Actual, Is), kind_name(Kind, Wanted) },
        error(Where, kind, Name, ['\'', Name, '\' is ', Is, ', where ', Wanted, ' is expected'])
    ).

meaning(Name, scope(_, Locals, _), Meaning)  :- memberchk(Name-Meaning, Locals).
meaning(Name, scope(Globals, _, _), Meaning) :- get_assoc(Name, Globals, Meaning).
meaning(Name, _, value(closure(built_in(Name), Holes))) :-
    built_in_arity(Name, Arity), length(Holes, Arity), maplist(=(hole), Holes).
meaning(Name, _, Meaning)                    :- library_entry(Name, [Meaning]).

name_of_kind(Kind, Scope, Name) :-
    Scope = scope(Globals, Locals, _),
    assoc_to_list(Globals, Declared),
    library_keys(Keys),
    (   member(Name-_, Locals)
    ;   member(Name-_, Declared)
    ;   built_in_arity(Name, _)
    ;   member(Name, Keys)
    ),
    once(meaning(Name, Scope, Meaning)),
    kind(Meaning, Kind).

kind(attribute(_), attribute).
kind(value(_), value).
kind(interpreter(_, _), interpreter).
kind(given(_), interpreter).

kind_name(attribute, 'an attribute').
kind_name(value, 'a function or a value').
kind_name(interpreter, 'an interpreter').

%!  attribute_name(+Name, +Scope, -Attribute)// is det.
attribute_name(at(Where, Name), Scope, Attribute) -->
    resolved(Name, Where, attribute, Scope, Meaning), { Meaning = attribute(Attribute) -> true ; Attribute = Name }.

%!  known_owner(+Owner, +Where, +Scope)// is det.
known_owner(Owner, Where, scope(_, _, Labels)) -->
    (   { compound(Owner), arg(1, Owner, Label), \+ memberchk(Label, Labels) }
    ->  { suggestion(Label, Labels, Hint) },
        error(Where, undefined, Label, ['no component of this production is labelled \'', Label, '\'', Hint])
    ;   []
    ).
