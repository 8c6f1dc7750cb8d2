% The names and types in expressions. A context is context(Scope, Subject, Place).
% A sort is a type less its range: integer, boolean, enum(TypeNames), or `unknown`, which fits any after an error.

%!  condition(+Source, +Context, -Condition)// is det.
condition(Source, Context, Condition) -->
    of_sort(Source, Context, boolean, E), { E = truth(Condition) -> true ; Condition = true(E) }.

%!  of_sort(+Source, +Context, +Sort, -Expression)// is det.
of_sort(at(Where, Node), Context, Wanted, Expression) -->
    typed(Node, Where, Context, Sort, Typed),
    (   { fits(Sort, Wanted) }
    ->  { Expression = Typed }
    ;   {   Expression = value([]),
            sort_name(Wanted, Expected),
            sort_name(Sort, Found)
        },
        type_error(Where, Context, ['expected ', Expected, ', found ', Found])
    ).

%!  typed(+Node, +Position, +Context, -Sort, -Expression)// is det.
typed(number(N), Where, context(_, Subject, _), integer, value(N)) --> representable(N, Where, Subject).
typed(boolean(Truth), _, _, boolean, value(Truth)) --> [].
typed(name(Name), Where, Context, Sort, E) --> meaning(Name, Where, Context, M), use(M, Name, Where, Context, Sort, E).
typed(primed(Name), Where, Context, Sort, E) -->
    meaning(Name, Where, Context, Meaning), primed_use(Meaning, Name, Where, Context, Sort, E).
typed(sign(Sign, Source), Where, Context, integer, E) -->
    of_sort(Source, Context, integer, Operand),
    {   Operand = value(N), integer(N)
    ->  operation(Sign, 0, N, Result),
        Value is Result,
        E = value(Value)
    ;   E = arithmetic(Where, Sign, value(0), Operand)
    }.
typed(not(Source), _, Context, boolean, truth(not(C))) --> condition(Source, Context, C).
typed(binary(Operator, L, R), Where, Context, Sort, E) -->
    { operator_class(Operator, Class) }, binary(Class, Operator, L, R, Where, Context, Sort, E).
typed(event(Edge, Source, Guard), Where, Context, boolean, E) -->
    { Context = context(Scope, Subject, _) },
    event(Edge, Source, context(Scope, Subject, event), Event),
    guarded(Guard, Event, Scope, Subject, Guarded),
    permitted(event, Where, Context, truth(Guarded), E).

operator_class(Operator, logic)    :- memberchk(Operator, [and, or, implies]), !.
operator_class(Operator, equality) :- memberchk(Operator, [=, '!=']), !.
operator_class(Operator, order)    :- memberchk(Operator, [<, <=, >, >=]), !.
operator_class(_, arithmetic).

binary(logic, Connective, L, R, _, Context, boolean, truth(C)) -->
    condition(L, Context, A), condition(R, Context, B), { C =.. [Connective, A, B] }.
binary(equality, Relation, at(Where, L), R, _, Context, boolean, truth(compare(Relation, A, B))) -->
    typed(L, Where, Context, Sort, A), of_sort(R, Context, Sort, B).
binary(order, Relation, L, R, _, Context, boolean, truth(compare(Relation, A, B))) -->
    of_sort(L, Context, integer, A), of_sort(R, Context, integer, B).
binary(arithmetic, Operator, L, R, Where, Context, integer, arithmetic(Where, Operator, A, B)) -->
    of_sort(L, Context, integer, A), of_sort(R, Context, integer, B).

event(rises, Source, Context, rises(C))              --> condition(Source, Context, C).
event(falls, Source, Context, falls(C))              --> condition(Source, Context, C).
event(changes, at(Where, Node), Context, changes(E)) --> typed(Node, Where, Context, _, E).

guarded(none, Event, _, _, Event) --> [].
guarded(guard(Word, Source), Event, Scope, Subject, when(Event, C)) -->
    condition(Source, context(Scope, Subject, Word), C).

% Names

meaning(Name, Where, context(Scope, _, _), Meaning) -->
    (   { memberchk(Name-Meaning, Scope) }
    ->  []
    ;   { Meaning = unknown, findall(Other, ( may_hint, member(Other-_, Scope) ), Known) },
        unknown(Where, 'variable, constant or value', Name, [true, false|Known])
    ).

use(variable(_, Type), Name, Where, Context, Sort, E) -->
    { type_sort(Type, Sort) }, permitted(variable, Where, Context, variable(Name), E).
use(constant(Type, Value), _, _, _, Sort, value(Value)) --> { type_sort(Type, Sort) }.
use(literal(TypeNames), Name, _, _, enum(TypeNames), value(Name)) --> [].
use(pending, Name, Where, _, unknown, value([])) -->
    error(Where, undefined, Name, ['the constant \'', Name, '\' is used before it is defined']).
use(unknown, _, _, _, unknown, value([])) --> [].

primed_use(variable(_, Type), Name, Where, Context, Sort, E) -->
    !, { type_sort(Type, Sort) }, permitted(prime, Where, Context, primed(Name), E).
primed_use(unknown, _, _, _, unknown, value([]))     --> !.
primed_use(_, _, Where, Context, unknown, value([])) --> type_error(Where, Context, 'only a variable can have a prime').

% Places

permitted(Feature, Where, Context, Wanted, E) -->
    { Context = context(_, _, Place), place(Place, Features, Description) },
    (   { memberchk(Feature, Features) }
    ->  { E = Wanted }
    ;   { E = value([]), feature_name(Feature, Name) },
        type_error(Where, Context, [Name, ' is not allowed ', Description])
    ).

place(constant,         [],                       'in a constant').
place(initial,          [],                       'in an initial value').
place(value(condition), [variable],               'in a condition table, which reads only the new state').
place(value(event),     [variable, prime],        'in the value of a row').
place(events,           [event],                  'beside the events of a row; put it after WHEN or WHENP').
place(event,            [variable],               'inside an event').
place(when,             [variable],               'after WHEN, which reads only the old state').
place(whenp,            [variable, prime],        'after WHENP').
place(formula,          [variable, prime, event], 'here').

feature_name(variable, 'a variable').
feature_name(prime, 'a prime').
feature_name(event, 'an event').

% Sorts

%!  type_sort(+Type, -Sort) is det.
type_sort(integer, integer).
type_sort(range(_, _), integer).
type_sort(boolean, boolean).
type_sort(enum(Name, _), enum([Name])).
type_sort(unknown, unknown).
type_sort(none, unknown).

fits(enum(Names), enum(Others)) :- !, member(Name, Names), memberchk(Name, Others).
fits(Sort, Wanted)              :- Sort == Wanted ; Sort == unknown ; Wanted == unknown.

sort_name(integer, 'an integer').
sort_name(boolean, 'a boolean').
sort_name(enum([Name|Names]), ['a value of ', Name|Others]) :- findall([' or ', Other], member(Other, Names), Others).

type_error(Where, context(_, Subject, _), Message) --> error(Where, type, Subject, Message).
