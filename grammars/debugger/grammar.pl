% The debugger's commands, over the characters of one line. An expression stays text here: the grammar of the
% debugged language reads it.

%!  command_line(+Characters, -Command) is det.
%   A line may end with a full stop. One that is no command gives misused(Name) or unknown(Word).
command_line(Characters, Command) :-
    ( append(Bare, ['.'], Characters) -> true ; Bare = Characters ),
    once(line(Command, Bare, [])).

line(nothing)       --> blanks.
line(nothing)       --> ( ['%'] | ['#'] ), rest(_).
line(Command) -->
    word(Word),
    { command_name(Word, Name) },
    blanks,
    ( command(Name, Command), blanks, end -> [] ; rest(_), { Command = misused(Name) } ).
line(unknown(Word)) --> word(Word), rest(_).
line(unknown(Text)) --> expression(Text).

command_name(Word, Word) :- usage(Word, _, _), !.
command_name(Word, Name) :- short_form(Word, Name).

short_form(b, break).
short_form(c, continue).
short_form(h, help).
short_form(l, list).
short_form(n, next).
short_form(p, evaluate).
short_form(q, quit).
short_form(s, step).
short_form(w, watch).
short_form(bt, where).
short_form(print, evaluate).

command(watch, watch(all))          --> keyword(all).
command(watch, watch(Texts))        --> items(Texts).
command(evaluate, evaluate(Text))   --> expression(Text).
command(break, breakpoints)         --> [].
command(break, on_change(Text))     --> keyword(on), expression(Text).
command(break, break(every, if(C))) --> keyword(if), expression(C).
command(break, break(Place, When))  --> place(Place), blanks, condition(When).
command(delete, delete(Number))     --> count(all, Number) | keyword(all), { Number = all }.
command(step, step(Count))          --> count(1, Count).
command(next, next(Count))          --> count(1, Count).
command(back, back(Count))          --> count(1, Count).
command(finish, finish)             --> [].
command(continue, continue)         --> [].
command(exit, continue)             --> [].
command(where, where)               --> [].
command(list, list(Line))           --> count(here, Line).
command(help, help)                 --> [].
command(quit, quit)                 --> [].

place(line(Line))      --> positive(Line).
place(procedure(Name)) --> dotted_name(Name), { \+ memberchk(Name, [if, on]) }.

condition(if(Text)) --> keyword(if), expression(Text).
condition(always)   --> [].

count(_, Number)        --> positive(Number).
count(Default, Default) --> [].

% A comma within brackets belongs to its item.
items([Text|Texts]) --> item(0, Characters), { text(Characters, Text) }, ( [','] -> items(Texts) ; { Texts = [] } ).

item(Depth0, [C|Cs]) --> [C], { C \== ',' ; Depth0 > 0 }, !, { depth(C, Depth0, Depth) }, item(Depth, Cs).
item(_, [])          --> [].

depth(C, Depth0, Depth) :-
    (   memberchk(C, ['(', '[']) -> Depth is Depth0 + 1
    ;   memberchk(C, [')', ']']) -> Depth is Depth0 - 1
    ;   Depth = Depth0
    ).

expression(Text) --> rest(Characters), { text(Characters, Text) }.

% Words and numbers

keyword(Word) --> word(Found), { Found == Word }, blanks.

word(Word) --> [C], { letter(C) }, run(in_word, Cs), { atom_chars(Word, [C|Cs]) }.

dotted_name(Name) -->
    word(Word), ( ['.'] -> dotted_name(Rest), { atomic_list_concat([Word, '.', Rest], Name) } ; { Name = Word } ).

positive(Number) --> run(digit, [D|Ds]), { number_chars(Number, [D|Ds]), Number > 0 }.

blanks --> run(blank, _).

run(Class, [C|Cs]) --> [C], { call(Class, C) }, !, run(Class, Cs).
run(_, [])         --> [].

rest(Characters, Characters, []).
end([], []).

text(Characters, Text) :-
    blanks(Characters, Started),
    reverse(Started, Backwards),
    blanks(Backwards, [Last|Others]),
    reverse([Last|Others], Trimmed),
    atom_chars(Text, Trimmed).

letter(C)  :- C == '_' ; upcase_atom(C, Upper), downcase_atom(C, Lower), Upper \== Lower.
digit(C)   :- C @>= '0', C @=< '9'.
in_word(C) :- letter(C) ; digit(C).
blank(' ').
blank('\t').
