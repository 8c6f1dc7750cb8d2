% Runs the rules that lower/rules.pl makes.
%
% To compile a program, a step is specialised to each term that the program can become. The numbers in it and in its
% entities are left open, so those terms are few, and each is a place in the residual code.

:- analysis(off).
:- type(open, ('__int32'(dynamic) ; '__bool'(dynamic) ; '__map'(list(known - open)) ; '__list'(list(open)) ; known)).
:- memo(reduce(known, known, list(open), dynamic)).
:- memo(finish(known, known, known, dynamic)).
:- memo(report_stuck(known, known, dynamic)).
:- memo(traced(static, known, known, dynamic, static)).
:- split(reduce/4).
:- fallback(reduce/4).

%!  reduce(+Run, +Term, +Entities, +Steps) is det.
%   Run is run(Relation, TraceChannel, Expected). Prints the final configuration.
reduce(Run, Term, Entities, Steps) :-
    Run = run(Relation, _, _), call(Relation, Term, Entities, Outcome), proceed(Outcome, Run, Term, Entities, Steps).

proceed(to(Term1, Entities1, Why), Run, Term, Entities, Steps) :-
    Run = run(_, Channel, _),
    Steps1 is Steps + 1,
    ( Channel == 0 -> true ; traced(Channel, Term, Entities, Steps1, Why) ),
    reduce(Run, Term1, Entities1, Steps1).
proceed(final, run(_, _, Expected), Term, Entities, Steps) :- finish(Expected, Term, Entities, Steps).
proceed(stuck(Part, Misses), _, Term, Entities, Steps)     :- report_stuck([Term|Entities], stuck(Part, Misses), Steps).

%!  stays(+Found, +Term, +Entities, -Outcome) is det.
%   In the premise of a big step, a value goes to itself.
stays(Found, Term, Entities, Outcome) :- ( Found = final -> Outcome = to(Term, Entities, by(value)) ; Outcome = Found ).

finish(Expected, Term, Entities, Steps) :-
    say(configuration([Term|Entities])), after_steps(Steps), as_expected(Expected, [Term|Entities]).

after_steps(Steps) :-
    write_text(' after '), write_integer(Steps), ( Steps =:= 1 -> write_text(' step\n') ; write_text(' steps\n') ).

%!  as_expected(+Expected, +Configuration) is det.
%   Entities that the expectation leaves out may be anything.
as_expected(Expected, Found) :-
    (   starts(Expected, Found)
    ->  true
    ;   configuration(Expected, Pieces, []),
        joined(Pieces, Text),
        fault(unknown, ['the result is not ', Text])
    ).

starts([], _).
starts([Term|Terms], [Term|Others]) :- starts(Terms, Others).

traced(Channel, Term, Entities, Step, Why) :-
    select_output(Channel), say(trace_line(Step, Term, Entities, Why)), select_output(1).

trace_line(Step, Term, Entities, Why) -->
    [integer(Step), '. '],
    marked(Why, Term, Label),
    ( { Entities == [] } -> [] ; [', '], parted(Entities, shown) ),
    ['  -', Label, '\n'].

marked(by(at(_, Label)), Term, Label) --> ['«'], shown(Term), ['»'].
marked(within(Place, Why), Term, Label) -->
    { Term =.. [Name|Arguments] }, [Name, '('], marked_arguments(Arguments, Place, Why, Label), [')'].

marked_arguments([Argument|Arguments], Place, Why, Label) -->
    ( { Place =:= 1 } -> marked(Why, Argument, Label) ; shown(Argument) ),
    (   { Arguments == [] }
    ->  []
    ;   [', '],
        { Next is Place - 1 },
        marked_arguments(Arguments, Next, Why, Label)
    ).

report_stuck(Configuration, Stuck, Steps) :-
    write_text('stuck on '),
    say(configuration(Configuration)),
    after_steps(Steps),
    say(explanation(Stuck)),
    fault(unknown, 'the reduction is stuck').

% A term that is stuck because a part of it is stuck is explained by that part.
explanation(stuck(Term, Misses)) -->
    (   { stuck_part(Misses, Inner) }
    ->  explanation(Inner)
    ;   ['  no rule applies to '],
        shown(Term), ['\n'],
        misses(Misses)
    ).

stuck_part([_-Cause|Misses], Inner) :- ( Cause = stuck(_, _) -> Inner = Cause ; stuck_part(Misses, Inner) ).

misses([]) --> [].
misses([Text-_|Earlier]) --> misses(Earlier), ['    ', Text, '\n'].
