% The meaning of a debugger command is what it says, and what happens next: stay, quit, or a motion of the program.
% Its algebra is the debugger's view of the stopped run. No operation of it changes the program's state.

%!  obey(+Characters, -Next) is det.
obey(Characters, Next) :- command_line(Characters, Command), meaning(Command, Next).

%!  meaning(+Command, -Next) is det.
meaning(nothing, stay).
meaning(watch(all), stay)         :- variables(Pairs), say_variables(Pairs).
meaning(watch([T|Ts]), stay)      :- maplist(watched, [T|Ts], Lines), maplist(say, Lines).
meaning(evaluate(Text), stay)     :- value(Text, Value), say(verbatim(Value)).
meaning(breakpoints, stay)        :- breakpoints(Lines), say_each(Lines, 'no breakpoints').
meaning(break(Place, When), stay) :- add_breakpoint(Place, When, Line), say(Line).
meaning(on_change(Text), stay)    :- add_watchpoint(Text, Line), say(Line).
meaning(delete(Number), stay)     :- remove_breakpoint(Number).
meaning(where, stay)              :- frames(Lines), maplist(say, Lines).
meaning(list(Centre), stay)       :- source(Centre, Lines), maplist(say, Lines).
meaning(back(Count), stay)        :- step_back(Count, Taken), went_back(Taken, Count).
meaning(step(Count), step(Count)).
meaning(next(Count), next(Count)).
meaning(finish, finish).
meaning(continue, continue).
meaning(quit, quit).
meaning(help, stay)               :- forall(usage(_, Form, Purpose), say_usage(Form, Purpose)).
meaning(misused(Name), stay) :-
    findall([' or \'', Form, '\''], usage(Name, Form, _), [[_|First]|Others]), refuse(['expected \'', First, Others]).
meaning(unknown(Word), stay) :-
    keywords('', Names),
    (   closest_name(Word, Names, Name)
    ->  Hint = ['did you mean \'', Name, '\'?']
    ;   Hint = '\'help\' lists them'
    ),
    refuse(['there is no command \'', Word, '\'; ', Hint]).

watched(Text, Line) :- value(Text, Value), assignment(Text-Value, Line).

assignment(Name-Value, [Name, ' = ', verbatim(Value)]).

say_variables(Pairs) :- maplist(assignment, Pairs, Lines), say_each(Lines, 'no variables').

went_back(Taken, Wanted) :-
    ( Taken =:= 0 -> refuse('the history holds no earlier step') ; true ),
    ( Taken < Wanted -> say(['the history starts here, ', Taken, ' back']) ; true ),
    location(Line),
    say(Line).

say_each(Lines, None) :- ( Lines == [] -> say(None) ; maplist(say, Lines) ).

say_usage(Form, Purpose) :-
    atom_length(Form, Length),
    Gap is 22 - Length,
    findall(' ', between(1, Gap, _), Blanks),
    say([Form, Blanks, Purpose]).

%!  keywords(+Before, -Words) is det.
%   The words of the command language that may follow the start of a line.
keywords(Before, Words) :-
    (   Before == '' -> findall(Name, usage(Name, _, _), Words)
    ;   memberchk(Before-Words, [watch-[all], break-[if, on]]) -> true
    ;   Words = []
    ).

%!  usage(?Command, ?Form, ?Purpose) is nondet.
usage(watch,    'watch all',            'show every variable').
usage(watch,    'watch A, B',           'show these variables or expressions').
usage(evaluate, 'evaluate EXPR',        'show the value of an expression').
usage(step,     'step [N]',             'run to the next statement, into calls').
usage(next,     'next [N]',             'run to the next statement, over calls').
usage(finish,   'finish',               'run until this procedure has returned').
usage(back,     'back [N]',             'go back to the statement before').
usage(continue, 'continue',             'run to the next breakpoint, or to the end').
usage(exit,     'exit',                 'the same as continue').
usage(break,    'break LINE [if EXPR]', 'stop before this line runs').
usage(break,    'break NAME [if EXPR]', 'stop at the start of this procedure').
usage(break,    'break if EXPR',        'stop wherever this holds').
usage(break,    'break on EXPR',        'stop when this variable or expression changes').
usage(break,    'break',                'list the breakpoints').
usage(delete,   'delete [N]',           'remove breakpoint N, or all').
usage(where,    'where',                'show the calls under way').
usage(list,     'list [LINE]',          'show the source around this place').
usage(help,     'help',                 'show this list').
usage(quit,     'quit',                 'end the program and the debugger').
