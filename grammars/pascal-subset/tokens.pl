% The tokens of the Pascal subset.

:- skip('\\s+|//.*').
:- token(number, '\\d+', integer).
:- token(name, '[A-Za-z_]\\w*', atom).
:- symbols([:=, =, <>, <=, >=, <, >, +, -, *, '(', ')', :, ;, '.']).
:- reserved([loop, while, end, endloop, if, then, else, endif, goto, abort]).

:- label('a statement', [name(_), loop, if, goto, abort, break]).
:- label('an expression', [number(_), name(_), '(', -]).
:- label('a comparison', [=, <>, <=, >=, <, >]).
:- label('an operator', [+, -, *]).

:- brackets([[loop, while]], [[end, while], [endloop, while]]).
:- brackets([if], [endif, [end, if]]).
