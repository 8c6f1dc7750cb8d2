% Compiler directives. The state is settings(Mode, Switches, Symbols, Conditionals). Each open conditional is
% taken (its text is kept), waiting (for a branch that holds) or done.

%!  obey(+Directive, +Settings0, -Settings, -Verdict) is det.
obey(start_of_file, _, settings(fpc, [], Symbols, []), keep) :-
    Symbols = [fpc, ver3, ver3_2, ver3_2_2, unix, linux, cpu64, cpux86_64, cpuamd64, cpux64, endian_little, console].
obey(end_of_file, Settings, Settings, Verdict) :-
    ( Settings = settings(_, _, _, []) -> Verdict = keep ; Verdict = error('a conditional lacks its {$endif}') ).
obey(directive(Text), Settings0, Settings, Verdict) :-
    directive_words(Text, Words),
    catch(( directive(Words, Settings0, Settings), verdict(Settings, Verdict) ),
          refused(Message),
          ( Settings = Settings0, Verdict = error(Message) )).

verdict(settings(_, _, _, Open), Verdict) :- ( keeping(Open) -> Verdict = keep ; Verdict = drop ).

keeping([]).
keeping([taken|_]).

directive([Word|Words], settings(Mode, Switches, Symbols, Open0), settings(Mode, Switches, Symbols, Open)) :-
    conditional(Word, Words, Switches-Symbols, Open0, Open), !.
directive(Words, Settings0, Settings) :- verdict(Settings0, keep), setting(Words, Settings0, Settings), !.
directive(_, Settings, Settings).

% Conditional compilation

conditional(ifdef, [Symbol|_], Known, Open, [Branch|Open])  :- opened(Open, [defined, Symbol], Known, Branch).
conditional(ifndef, [Symbol|_], Known, Open, [Branch|Open]) :- opened(Open, [not, defined, Symbol], Known, Branch).
conditional(ifopt, [Letter, Sign|_], Known, Open, [Branch|Open]) :- opened(Open, [Letter, Sign], Known, Branch).
conditional(if, Words, Known, Open, [Branch|Open])          :- opened(Open, Words, Known, Branch).
conditional(elseif, Words, Known, Open0, [Branch|Open]) :-
    innermost(Open0, elseif, Branch0, Open),
    ( Branch0 == waiting -> opened(Open, Words, Known, Branch) ; Branch = done ).
conditional(else, _, _, Open0, [Branch|Open]) :-
    innermost(Open0, else, Branch0, Open),
    ( Branch0 == waiting -> Branch = taken ; Branch = done ).
conditional(endif, _, _, Open0, Open)                       :- innermost(Open0, endif, _, Open).
conditional(ifend, _, _, Open0, Open)                       :- innermost(Open0, ifend, _, Open).

innermost([], Word, _, _) :- throw(refused(['{$', Word, '} has no {$if} or {$ifdef} before it'])).
innermost([Branch|Open], _, Branch, Open).

opened(Open, Words, Known, Branch) :-
    (   \+ keeping(Open)
    ->  Branch = done
    ;   disjunction(Known, Truth, Words, [])
    ->  ( Truth =:= 1 -> Branch = taken ; Branch = waiting )
    ;   throw(refused('not supported: this condition; {$if} takes defined(NAME), FPC_FULLVERSION, not, and, or'))
    ).

% These read a list of words, not tokens, so they are not written as rules.
disjunction(Known, Truth, Words0, Words) :-
    conjunction(Known, Left, Words0, Words1),
    (   Words1 = [or|Words2]
    ->  disjunction(Known, Right, Words2, Words), Truth is Left \/ Right
    ;   Truth = Left, Words = Words1
    ).

conjunction(Known, Truth, Words0, Words) :-
    premise(Words0, Known, Left, Words1),
    (   Words1 = [and|Words2]
    ->  conjunction(Known, Right, Words2, Words), Truth is Left /\ Right
    ;   Truth = Left, Words = Words1
    ).

premise([not|Words0], Known, Truth, Words) :- premise(Words0, Known, Opposite, Words), Truth is 1 - Opposite.
premise(['('|Words0], Known, Truth, Words) :- disjunction(Known, Truth, Words0, [')'|Words]).
premise([defined, '(', Symbol, ')'|Words], _-Symbols, Truth, Words) :- !, truth(memberchk(Symbol, Symbols), Truth).
premise([defined, Symbol|Words], _-Symbols, Truth, Words) :- truth(memberchk(Symbol, Symbols), Truth).
premise([true|Words], _, 1, Words).
premise([false|Words], _, 0, Words).
premise([Letter, Sign|Words], Switches-_, Truth, Words) :-
    switch(Letter, _, Switch, When), sign(Sign, State),
    truth(( memberchk(Switch, Switches) -> State == When ; State \== When ), Truth).
premise([Name|Words0], _, Truth, Words) :-
    memberchk(Name-Version, [fpc_fullversion-30202, fpc_version-3, fpc_release-2]),
    order_signs(Words0, Orders, [Numeral|Words]),
    atom_number(Numeral, Number),
    compare(Order, Version, Number),
    truth(memberchk(Order, Orders), Truth).

order_signs([Sign|Words0], [Sign|Signs], Words) :- memberchk(Sign, [<, =, >]), !, order_signs(Words0, Signs, Words).
order_signs(Words, [], Words).

truth(Goal, Truth) :- ( call(Goal) -> Truth = 1 ; Truth = 0 ).

% Settings. A directive that is not listed has no effect on what a program prints.

setting([mode, Mode|_], settings(_, Switches0, Symbols, Open), settings(Mode, Switches, [Symbol|Symbols], Open)) :-
    (   memberchk(Mode, [fpc, default, objfpc, delphi, tp])
    ->  true
    ;   throw(refused(['not supported: {$mode ', Mode, '}']))
    ),
    atomic_list_concat([fpc_, Mode], Symbol),
    ( Mode == delphi -> State = on ; State = off ),
    switched(h, State, Switches0, Switches).
setting([define, Symbol|Words], settings(Mode, Switches, Symbols, Open), Settings) :-
    (   Words = [:, =|_]
    ->  throw(refused('not supported: macros'))
    ;   Settings = settings(Mode, Switches, [Symbol|Symbols], Open)
    ).
setting([undef, Symbol|_], settings(Mode, Switches, Symbols0, Open), settings(Mode, Switches, Symbols, Open)) :-
    exclude(==(Symbol), Symbols0, Symbols).
setting([Name, Sign|Words], settings(Mode, Switches0, Symbols, Open), Settings) :-
    sign(Sign, State),
    switched(Name, State, Switches0, Switches),
    (   Words = [','|More]
    ->  directive(More, settings(Mode, Switches, Symbols, Open), Settings)
    ;   Settings = settings(Mode, Switches, Symbols, Open)
    ).
setting([Word, _|_], _, _) :- memberchk(Word, [i, include]), throw(refused('not supported: include files')).
setting([Word|Words], _, _) :-
    memberchk(Word, [error, fatal, stop]),
    atomic_list_concat(Words, ' ', Text),
    throw(refused(['stopped by a directive: ', Text])).

switched(Name, State, Switches0, Switches) :-
    (   ( switch(Name, _, Switch, When) ; switch(_, Name, Switch, When) )
    ->  exclude(==(Switch), Switches0, Others),
        ( State == When -> Switches = [Switch|Others] ; Switches = Others )
    ;   Switches = Switches0
    ).

%   switch(Letter, Name, Switch, When): Switch is in force while the directive is in the state When.
switch(b, booleval,       complete_booleans, on).
switch(c, assertions,     assertions,        on).
switch(h, longstrings,    long_strings,      on).
switch(i, iochecks,       no_io_checks,      off).
switch(q, overflowchecks, overflow_checks,   on).
switch(r, rangechecks,    range_checks,      on).

sign(+, on).
sign(on, on).
sign(-, off).
sign(off, off).

% The words and signs between the brackets.
directive_words(Text, Words) :-
    atom_chars(Text, Chars),
    (   Chars = ['{', '$'|Rest]
    ->  append(Inside, ['}'], Rest)
    ;   append(['(', *, '$'|Inside], [*, ')'], Chars)
    ),
    !,
    words(Inside, Words).

words([], []).
words([Char|Chars], Words) :-
    (   Char @=< ' '
    ->  words(Chars, Words)
    ;   is_word_char(Char)
    ->  word(Chars, Letters, Rest),
        atom_chars(Word, [Char|Letters]),
        Words = [Word|More],
        words(Rest, More)
    ;   Words = [Char|More], words(Chars, More)
    ).

word([Char|Chars], [Char|Letters], Rest) :- is_word_char(Char), !, word(Chars, Letters, Rest).
word(Rest, [], Rest).

is_word_char(Char) :- ( Char @>= '_' -> Char @=< z ; Char @>= '0', Char @=< '9' ).
