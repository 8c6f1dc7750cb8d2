% The static semantics: from a syntax tree to the machine of machine.pl, with names resolved and tables in order.

%!  check(+Specification, -Machine)// is det.
check(spec(_, TypeDefinitions, Constants, Declarations, Assumptions, Assertions, Definitions),
      machine(Scope, Variables, Start, Step)) -->
    declarations(TypeDefinitions, Constants, Declarations, Scope, Declared),
    { append(Assumptions, Assertions, Formulas), findall(Name, member(formula(_, Name, _), Formulas), Names) },
    distinct(Names, [], 'the name'),
    foldl(formula(Scope), Assumptions, Assumed),
    foldl(formula(Scope), Assertions, Asserted),
    definitions(Definitions, Scope, [], Defined),
    foldl(variable(Defined), Declared, Variables),
    schedule(Assumed, Defined, Asserted, Step),
    { include(at_start(Variables), Step, Start) }.

% A variable that is not monitored needs a table, which may also give its initial value.
variable(Defined, variable(Where, Name, Role, Type, Initial), variable(Where, Name, Role, Type, Origin)) -->
    table_kind(Role, Where, Name, Defined, Kind), { initial_origin(Initial, Kind, Origin) }.

table_kind(_, _, Name, Defined, Kind) --> { memberchk(at(_, table(Kind, Name, _, _, _)), Defined) }, !.
table_kind(monitored, _, _, _, none)  --> !.
table_kind(_, Where, Name, _, none)   --> error(Where, undefined, Name, ['\'', Name, '\' has no table']).

initial_origin(value(Value), _, value(Value)).
initial_origin(open, Kind, Origin) :- ( Kind == condition -> Origin = computed ; Origin = given ).

at_start(Variables, at(_, table(_, Name, _, _, _))) :- memberchk(variable(_, Name, _, _, computed), Variables).
at_start(_, at(_, formula(_, _, new, _, _))).

%!  distinct(+LocatedNames, +Seen, +Noun)// is det.
distinct([], _, _) --> [].
distinct([at(Where, Name)|Names], Seen, Noun) -->
    (   { memberchk(Name-(Line:_), Seen) }
    ->  error(Where, duplicate, Name, [Noun, ' \'', Name, '\' is already used at line ', Line])
    ;   []
    ),
    distinct(Names, [Name-Where|Seen], Noun).

%!  unknown(+Position, +Noun, +Name, +Known)// is det.
unknown(Where, Noun, Name, Known) -->
    { suggestion(Name, Known, Hint) }, error(Where, undefined, Name, ['there is no ', Noun, ' \'', Name, '\''|Hint]).
