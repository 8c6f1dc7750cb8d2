% A passage runs its trials in order. No attribute can make an interpreter fail, so a trial has two stages: it finds
% every derivation (recognition.pl), and then gives each its attributes (attributes.pl).

:- analysis(off).
:- memo(each_line(static, static, static)).
:- memo(interpret(static, static, static, dynamic)).
:- memo(results(static, static, dynamic, dynamic)).
:- memo(forced(static, dynamic, dynamic)).

%!  passage(+Passage)// is det.
passage(passage(Trials, Program)) --> { trials(Trials, Program) }.

trials([], _).
trials([Trial|Trials], Program) :- trial(Trial, Program), trials(Trials, Program).

%!  trial(+Trial, +Program) is det.
trial(at(Where, try(Interpreter, Input, Context)), Program) :- feed(Input, Where, Interpreter, Context, Program).

feed(input, Where, Interpreter, Context, Program) :-
    peek_byte(First), within(First, -1, 0xFD, Where, 'the input is UTF-16: save it as UTF-8'),
    each_line(Interpreter, Context, Program).
feed(given(Expression), Where, Interpreter, Context, Program) :-
    value(Expression, Program, [], Words), must_be(terminals, Words, Where),
    interpret(Interpreter, Context, Program, Words).

each_line(Interpreter, Context, Program) :-
    read_words(Words),
    (   Words == end_of_file
    ->  true
    ;   interpret(Interpreter, Context, Program, Words),
        each_line(Interpreter, Context, Program)
    ).

% The context of a trial is what a production without components returns.
interpret(Interpreter, Rules, Program, Words) :-
    recognise(Interpreter, Program, 0-Words, Parses, nil, _),
    write_heading(Words, Parses),
    decorate(production([], Rules), Program, [], [], Context),
    results(Interpreter, Program, Context, Parses).

results(Interpreter, Program, Context, Parses) :-
    (   Parses = [Derivation-(_-Remaining)|Others]
    ->  decorate(Interpreter, Program, Derivation, Context, Cells),
        forced(Program, Cells, Attributes),
        write_result(Attributes, Remaining),
        results(Interpreter, Program, Context, Others)
    ;   true
    ).

forced(Program, Cells, Attributes) :-
    (   Cells = [Name-Cell|Others]
    ->  force(Program, Cell, Value),
        forced(Program, Others, Rest),
        Attributes = [Name-Value|Rest]
    ;   Attributes = []
    ).
