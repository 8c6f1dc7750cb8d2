% Formulas, tables and breaks, each of which becomes an action of the machine.

%!  formula(+Scope, +Formula, -Action)// is det.
formula(Scope, formula(Kind, at(Where, Name), Source), at(Where, formula(Kind, Name, Time, Condition, Reads))) -->
    condition(Source, context(Scope, Name, formula), Condition),
    { formula_time(Condition, Time), labelled_reads(Condition, Time, Reads) }.

%!  definitions(+Definitions, +Scope, +Seen, -Actions)// is det.
definitions([], _, _, []) --> [].
definitions([break(Where, Source)|Definitions], Scope, Seen, [at(Where, break(Time, Condition))|Actions]) -->
    condition(Source, context(Scope, [], formula), Condition),
    { formula_time(Condition, Time) },
    definitions(Definitions, Scope, Seen, Actions).
definitions([table(at(Where, Name), Kind, Source)|Definitions], Scope, Seen, Actions) -->
    defined_variable(Where, Name, Scope, Seen, Type),
    table_body(Source, table(Kind, Name, Type), Scope, Body),
    {   Type == none
    ->  Actions = Rest
    ;   table_time(Kind, Time),
        labelled_reads(Body, Time, Reads),
        Actions = [at(Where, table(Kind, Name, Type, Body, Reads))|Rest]
    },
    definitions(Definitions, Scope, [Name-Where|Seen], Rest).

%!  table_time(+Kind, -Time) is det.
%   The state in which a table reads a name with no prime.
table_time(condition, new).
table_time(event, old).

% The type is `none` if the name can have no table, or no further one.
defined_variable(Where, Name, Scope, _, none) -->
    { \+ memberchk(Name-variable(_, _), Scope) }, !, no_variable(Where, Name, Scope).
defined_variable(Where, Name, Scope, _, none) -->
    { memberchk(Name-variable(monitored, _), Scope) }, !,
    error(Where, type, Name, ['\'', Name, '\' is monitored, so it cannot have a table']).
defined_variable(Where, Name, _, Seen, none) -->
    { memberchk(Name-(Line:_), Seen) }, !,
    error(Where, duplicate, Name, ['\'', Name, '\' already has a table, at line ', Line]).
defined_variable(_, Name, Scope, _, Type) --> { memberchk(Name-variable(_, Type), Scope) }.

no_variable(Where, Name, Scope) -->
    (   { memberchk(Name-_, Scope) }
    ->  error(Where, type, Name, ['\'', Name, '\' is not a variable'])
    ;   { findall(Known, ( may_hint, member(Known-variable(_, _), Scope) ), Variables) },
        unknown(Where, variable, Name, Variables)
    ).

table_body(rows(Sources), Table, Scope, rows(Rows)) --> foldl(table_row(Table, Scope), Sources, Rows).
table_body(case(at(Where, Selector), Sources), Table, Scope, case(Selector, Branches)) -->
    { findall(Mode, ( member(branch(Modes, _), Sources), member(Mode, Modes) ), Listed) },
    distinct(Listed, [], 'the mode'),
    (   { memberchk(Selector-variable(_, Type), Scope) }
    ->  modes(Type, Where, Selector, Listed)
    ;   no_variable(Where, Selector, Scope)
    ),
    foldl(table_branch(Table, Scope), Sources, Branches).

modes(enum(_, Values), _, Selector, Listed) --> !, foldl(mode(Selector, Values), Listed).
modes(unknown, _, _, _) --> !.
modes(_, Where, Selector, _) -->
    error(Where, type, Selector, ['\'', Selector, '\' has no modes: its type is not an enumeration']).

mode(Selector, Values, at(Where, Mode)) -->
    (   { memberchk(Mode, Values) }
    ->  []
    ;   { suggestion(Mode, Values, Hint) },
        error(Where, undefined, Selector, ['\'', Selector, '\' has no mode \'', Mode, '\''|Hint])
    ).

table_branch(Table, Scope, branch(Listed, Source), branch(Modes, Body)) -->
    { findall(Mode, member(at(_, Mode), Listed), Modes) }, table_body(Source, Table, Scope, Body).

table_row(table(Kind, Name, Type), Scope, at(Where, row(Test, Result)), at(Where, row(Guard, Value, Reads))) -->
    row_guard(Kind, Test, Scope, Name, Guard),
    { type_sort(Type, Sort), Result = at(ResultWhere, _) },
    of_sort(Result, context(Scope, Name, value(Kind)), Sort, Value),
    in_range(Value, Type, ResultWhere, Name),
    { table_time(Kind, Time), labelled_reads(row(Guard, Value, []), Time, Reads) }.

row_guard(condition, Test, Scope, Name, Guard) --> condition(Test, context(Scope, Name, value(condition)), Guard).
row_guard(event, at(Where, Test), Scope, Name, Guard) -->
    (   { Test == boolean(false) ; has_event(Test) }
    ->  condition(at(Where, Test), context(Scope, Name, events), Guard)
    ;   error(Where, type, Name, 'a row of an event table needs an event: @T, @F, @C or never'),
        condition(at(Where, Test), context(Scope, Name, formula), Guard)
    ).

has_event(event(_, _, _)).
has_event(not(at(_, Node))) :- has_event(Node).
has_event(binary(_, at(_, L), at(_, R))) :- has_event(L) ; has_event(R).
