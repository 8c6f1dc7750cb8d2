% What each action reads, and the order that follows from it.

%!  reads(+Tree, +Time)// is det.
%   Lists read(Time, Name) for each variable, and `transition` for each prime and event.
reads(value(_), _)                  --> [].
reads(variable(Name), Time)         --> [read(Time, Name)].
reads(primed(Name), _)              --> [transition, read(new, Name)].
reads(truth(C), Time)               --> reads(C, Time).
reads(arithmetic(_, _, L, R), Time) --> reads(L, Time), reads(R, Time).
reads(true(E), Time)                --> reads(E, Time).
reads(not(C), Time)                 --> reads(C, Time).
reads(and(L, R), Time)              --> reads(L, Time), reads(R, Time).
reads(or(L, R), Time)               --> reads(L, Time), reads(R, Time).
reads(implies(L, R), Time)          --> reads(L, Time), reads(R, Time).
reads(compare(_, L, R), Time)       --> reads(L, Time), reads(R, Time).
reads(rises(C), _)                  --> [transition], reads(C, old), reads(C, new).
reads(falls(C), _)                  --> [transition], reads(C, old), reads(C, new).
reads(changes(E), _)                --> [transition], reads(E, old), reads(E, new).
reads(when(Event, C), _)            --> reads(Event, old), reads(C, old).
reads(row(Guard, Value, _), Time)   --> reads(Guard, Time), reads(Value, Time).
reads(rows(Rows), Time)             --> foldl(row_reads(Time), Rows).
reads(case(Mode, Branches), Time)   --> [read(Time, Mode)], foldl(branch_reads(Time), Branches).

row_reads(Time, at(_, Row))         --> reads(Row, Time).
branch_reads(Time, branch(_, Body)) --> reads(Body, Time).

%!  formula_time(+Condition, -Time) is det.
%   A formula with no prime and no event is about every state, and so is tested on each new one.
formula_time(Condition, Time) :-
    reads(Condition, old, Found, []), ( memberchk(transition, Found) -> Time = old ; Time = new ).

%!  labelled_reads(+Tree, +Time, -Reads) is det.
%   Each read once, as Label-read(Time, Name). The label is how the tree's own text would say it.
labelled_reads(Tree, Time, Reads) :-
    reads(Tree, Time, Found, []),
    sort(Found, Distinct),
    findall(Label-Read, ( member(Read, Distinct), label(Read, Time, Label) ), Labelled),
    sort(Labelled, Reads).

label(read(Time, Name), Plain, Label) :- ( Time == Plain -> Label = Name ; atomic_list_concat([Name, '\''], Label) ).

%!  schedule(+Assumptions, +Definitions, +Assertions, -Actions)// is det.
%   Each action comes after the tables whose new values it reads. Assumptions come as early as they can, so that
%   no table is blamed for inputs that were ruled out.
schedule(Assumptions, Definitions, Assertions, Actions) -->
    {   partition(reads_inputs_only(Definitions), Assumptions, First, Later),
        append([First, Later, Definitions, Assertions], Wanted)
    },
    visit_all(Wanted, Definitions, [], [], Reversed),
    { reverse(Reversed, Actions) }.

reads_inputs_only(Definitions, Action) :- needed(Action, Definitions, []).

needed(at(_, Action), Definitions, Tables) :- action_reads(Action, Reads), tables_read(Reads, Definitions, Tables).

action_reads(table(_, _, _, _, Reads), Reads).
action_reads(formula(_, _, _, _, Reads), Reads).
action_reads(break(_, _), []).

tables_read([], _, []).
tables_read([_-read(Time, Name)|Reads], Definitions, Tables) :-
    Table = at(_, table(_, Name, _, _, _)),
    ( Time == new, memberchk(Table, Definitions) -> Tables = [Table|Rest] ; Tables = Rest ),
    tables_read(Reads, Definitions, Rest).

% A depth-first search. Path has the variables whose tables are waiting, the latest first.
visit_all([], _, _, Done, Done) --> [].
visit_all([Action|Actions], Definitions, Path, Done0, Done) -->
    visit(Action, Definitions, Path, Done0, Done1), visit_all(Actions, Definitions, Path, Done1, Done).

visit(at(Where, _), _, _, Done, Done) --> { memberchk(at(Where, _), Done) }, !.
visit(at(Where, table(_, Name, _, _, _)), _, Path, Done, Done) -->
    { memberchk(Name, Path) }, !,
    { cycle(Path, Name, [Name], Cycle) },
    error(Where, cycle, Name, ['the new value of \'', Name, '\' depends on itself: '|Cycle]).
visit(Action, Definitions, Path0, Done0, [Action|Done]) -->
    {   needed(Action, Definitions, Tables),
        ( Action = at(_, table(_, Name, _, _, _)) -> Path = [Name|Path0] ; Path = Path0 )
    },
    visit_all(Tables, Definitions, Path, Done0, Done).

cycle([Latest|Path], Name, Later, Cycle) :-
    ( Latest == Name -> Cycle = [Name, ' -> '|Later] ; cycle(Path, Name, [Latest, ' -> '|Later], Cycle) ).
