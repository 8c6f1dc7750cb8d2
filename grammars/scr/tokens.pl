% The tokens of SCR. Most keywords are told from names by their place, and need not be reserved.

:- skip('\\s+|//.*|/\\*[^]*?\\*/').
:- invalid('/\\*[^]*', 'the comment is not closed').
:- invalid('\\d+\\.\\d+', 'SCR has no fractions: a number must be an integer').
:- token(number, '\\d+', integer).
:- token(name, '[A-Za-z_]\\w*', atom).
:- symbols(['@T', '@F', '@C', '[]', ->, ==, :=, =>, &&, '||', =, '!=', <, <=, >, >=, +, -, *, /, '\'', '’']).
:- symbols(['(', ')', '[', ']', '{', '}', ',', :, ;]).
:- reserved(['NOT', 'AND', 'OR', 'WHEN', 'WHENP', true, false, never, assumptions, assertions]).

:- label('an expression', [number(_), name(_), true, false, '(', -, +, 'NOT', '@T', '@F', '@C']).
:- label('a section', [type, constant, monitored, controlled, term, mode, assumptions, assertions, function]).

:- brackets([case], [esac]).
:- brackets([if], [fi]).
:- brackets([ev], [ve]).
