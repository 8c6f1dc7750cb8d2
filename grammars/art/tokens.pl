% The tokens of an ART script.

% Comments nest, here up to three deep.
:- skip('\\s+|//.*').
:- skip('\\(\\*(?:(?!\\(\\*|\\*\\))[^]|\\(\\*(?:(?!\\(\\*|\\*\\))[^]|\\(\\*(?:(?!\\*\\))[^])*\\*\\))*\\*\\))*\\*\\)').
:- invalid('\\(\\*', 'the comment is not closed').
:- token(directive, '![A-Za-z]\\w*', atom).
:- token(attribute, '[A-Za-z_]\\w*\\.[A-Za-z_]\\w*', atom).
:- token(name, '[A-Za-z_]\\w*', atom).
:- token(builtin, '&[A-Za-z_]\\w*', atom).
:- token(real, '-?\\d+\\.\\d+(?:[eE][-+]?\\d+)?', float).
:- token(integer, '-?\\d+', integer).
:- token(long_number, '£-?\\d+(?:\\.\\d+)?', atom).
:- token(string, '"(?:[^"\\\\]|\\\\[^])*"', escaped).
:- token(terminal, '\'(?:[^\'\\\\\\n]|\\\\.)*\'', escaped).
:- token(character, '`(?:\\\\.|[\\ud800-\\udbff].|.)', atom).
:- invalid('["\'].*', 'the quote is not closed').
:- symbols([::=, '|', #, ^, ^^, ^^^, '!<', '!!', ?, *, +, @, =, :=, :, ::, ',', '.', '(', ')', '[', ']', '{', '}']).
:- symbols([-, ---, '|>', ->, =>, ~>, :->, :=>, :~>, <, >, <<, >>, ~]).

:- label('an arrow', [->, =>, ~>, :->, :=>, :~>]).
:- label('a term', [name(_), integer(_), real(_), long_number(_), string(_), character(_), '[', '{']).
