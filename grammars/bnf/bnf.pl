% BNF as Backus and Naur wrote it: names stand in angle brackets, and whatever else there is stands for itself.

:- skip('\\s+').
:- token(name, '<[A-Za-z][\\w -]*>', atom).
:- token(word, '(?!::=|\\|(?!\\|))(?:\\w+|[()[\\]{},;]|(?:(?!<[A-Za-z][\\w -]*>)[^\\s\\w()[\\]{},;])+)', atom).
:- symbols([::=, '|']).

grammar(Rules) --> some(rule, Rules).

rule(rule(Where, Name, [], Alternatives)) -->
    here(Where), [name(Name), ::=], separated(many(located(item)), '|', Alternatives).

item(name(Name)) --> [name(Name)], \+ peek(::=).
item(text(''))   --> peek('\x3b5\'), !, [word(_)].
item(text(Word)) --> [word(Word)].
