% Lowers a script to Horn clauses. Items take effect in order, so a !try sees what stands before it.
% The hidden state is a list of diagnostics, and of clause(Clause) and task(Where, Number, Input, TraceChannel).

%!  lowered_script(+Items, -Script)// is det.
%!  lowered_language(+Items, -Script)// is det.
%   Script is script(Clauses, Tasks). A script has a task for each !try and !print; a language has one, for a program.
%   A task is run by action(Number, Tree, TraceChannel), where Tree is that of its text, if it has one.
lowered_script(Items, Script) -->
    {   items(Items, 1, [], Said, Made, Rest),
        ready(0, Said, _, Unused, []),
        include(is_mistake, Unused, Rest)
    },
    gathered(Made, Script).

lowered_language(Items, Script) -->
    {   exclude(is_task, Items, Rules),
        items(Rules, 1, [at(1:1, language)], Said0, Made, Made1),
        ready(0, Said0, Said, Made1, Made2),
        try(1:1, 0, text('', program), [], Said, Made2, [])
    },
    gathered(Made, Script).

is_task(at(_, try(_, _))).
is_task(at(_, print(_))).

%!  is_mistake(+Made) is semidet.
is_mistake(diagnostic(_, _, _, _, _)).

gathered(Made, script(Clauses, Tasks)) -->
    { sorted_out(Made, Clauses, Tasks, Mistakes), sort(Mistakes, Distinct) }, pieces(Distinct).

sorted_out([], [], [], []).
sorted_out([clause(Clause)|Made], [Clause|Clauses], Tasks, Mistakes) :- !, sorted_out(Made, Clauses, Tasks, Mistakes).
sorted_out([Task|Made], Clauses, [Task|Tasks], Mistakes) :-
    Task = task(_, _, _, _), !, sorted_out(Made, Clauses, Tasks, Mistakes).
sorted_out([Mistake|Made], Clauses, Tasks, [Mistake|Mistakes]) :- sorted_out(Made, Clauses, Tasks, Mistakes).

% Said is what is in force, latest first. It starts with ready(Machine) if that has been lowered already.
items([], _, Said, Said) --> [].
items([at(Where, Item)|Items], N, Said0, Said) -->
    item(Item, Where, N, Said0, Said1), { N1 is N + 1 }, items(Items, N1, Said1, Said).

item(try(Input, Expected), Where, N, Said0, Said)  --> !, ready(N, Said0, Said), try(Where, N, Input, Expected, Said).
item(print(Term), Where, N, Said, Said) --> !,
    bound_in([Term], [], Where),
    { built(Term, [], '!print', Value, Goals, [print_value(Value)]) },
    rule(action(N, _, _), Goals),
    [task(Where, N, none, 0)].
item(other(Name, Words), Where, _, Said0, Said)    --> !, other(Name, Words, Where, Said0, Said).
item(clear(Names), Where, _, Said0, [at(Where, clear(Names))|Said]) --> !, { exclude(cleared(Names), Said0, Said) }.
item(Item, Where, _, Said, [at(Where, Item)|Said]) --> [].

other(Name, Words, Where, Said, [at(Where, trace(Level))|Said]) -->
    { memberchk(Name, ['!trace', '!traceLevel']) }, !,
    { Words = [Word|_], atom_number(Word, Number) -> Level = Number ; Level = 3 }.
other(Name, _, _, Said, Said) --> { memberchk(Name, ['!errorLevel', '!interpreter', '!parser', '!lexer']) }, !.
other(Name, _, Where, Said, Said) -->
    { memberchk(Name, ['!print', '!show', '!generate', '!prompt', '!set', '!sort', '!convert']) }, !,
    warning(Where, unsupported, Name, ['this ', Name, ' is not supported, and is passed over']).
other(Name, _, Where, Said, Said) -->
    { suggestion(Name, ['!try', '!configuration', '!global', '!whitespace', '!start', '!traceLevel'], Hint) },
    error(Where, unsupported, Name, ['the directive ', Name, ' is not supported', Hint]).

cleared(Names, at(_, Item)) :- functor(Item, Kind, _), member(Name, Names), clears(Name, Kind), !.

clears(all, Kind) :- Kind \== language.
clears(cfgRules, syntax).
clears(cfgRules, start).
clears(trRules, rule).
clears(chooseRules, prefer).
clears(chooseRules, prefer_token).
clears(whitespace, whitespace).

ready(_, Said, Said) --> { Said = [ready(_)|_] }, !.
ready(N, Said, [ready(machine(Grammar, Meaning))|Said]) -->
    { reverse(Said, Items), atomic_list_concat([rules, N], '_', Key) },
    grammar(Items, Productions, Grammar0),
    (   { member(production(_, _, _, Parts), Productions), memberchk(at(_, action(_, _)), Parts) }
    ->  attribute_grammar(Key, Items, Productions, Meaning),
        { Grammar = derivations(Grammar0) }
    ;   reduction_system(Key, Items, Meaning), { Grammar = terms(Grammar0) }
    ).

try(Where, N, Input, Expected, [ready(machine(Grammar, Meaning))|Said]) -->
    (   { Input = text(Text, Start) }
    ->  { Source = text(Text, Start, Grammar) }
    ;   { Source = none }, bound_in(Input, [], Where)
    ),
    bound_in(Expected, [], Where),
    (   { Source == none, Meaning = attributes(_, _) }
    ->  error(Where, unsupported, [], 'an attribute grammar can only try a text')
    ;   { try_goals(Input, Expected, Meaning, Tree, Trace, Goals, []), trace_channel(Said, Channel) },
        rule(action(N, Tree, Trace), Goals),
        [task(Where, N, Source, Channel)]
    ).

try_goals(Input, Expected, Meaning, Tree, Trace) -->
    (   { Input = [First|Given] }
    ->  built(First, [], '!try', Term)
    ;   { Given = [], Term = Tree }
    ),
    { starting(Meaning, Given, Entities, Term, Values, Wanted, Trace, Run) },
    all_built(Entities, [], '!try', Values),
    all_built(Expected, [], '!try', Wanted),
    [Run].

trace_channel(Said, Channel) :- ( memberchk(at(_, trace(Level)), Said), Level >= 3 -> Channel = 2 ; Channel = 0 ).

starting(reduction(Step, Declared), Given, Entities, Term, Values, Wanted, Trace,
         reduce(run(Step, Trace, Wanted), Term, Values, 0)) :-
    completed(Given, Declared, Entities).
starting(attributes(Key, Globals), _, Entities, Tree, Values, Wanted, _,
         resume([visit(0, Tree, all), stop(Wanted)], [], [[]], Values, Key)) :-
    completed([], Globals, Entities).

% Entities that are not given start empty.
completed([], Declared, Entities) :- pairs_keys_values(Declared, _, Entities).
completed([Entity|Given], Declared, [Entity|Entities]) :-
    ( Declared = [_|Others] -> true ; Others = [] ), completed(Given, Others, Entities).

%!  rule(+Head, +Goals)// is det.
rule(Head, Goals) --> { conjunction(Goals, Body) }, [clause((Head :- Body))].

%!  conjunction(+Goals, -Body) is det.
conjunction([], true).
conjunction([Goal|Goals], Body) :- ( Goals == [] -> Body = Goal ; Body = (Goal, Rest), conjunction(Goals, Rest) ).

%!  place(+Items, +Where, -Place) is det.
%   Where the debugger and the profiler show a rule. They have only the text of the program, if that is a separate file.
place(Items, Where, Place) :- ( Items = [at(Start, language)|_] -> Place = Start ; Place = Where ).
