% The tokens of Pascal. Words are the same in upper and lower case.

:- token(directive, '\\{\\$[^}]*\\}|\\(\\*\\$[^]*?\\*\\)', atom).
:- skip('[\\s\\x1a]+|//.*').
% A comment may hold comments of its own kind.
:- skip('\\{(?:[^{}]|\\{(?:[^{}]|\\{[^{}]*\\})*\\})*\\}|\\{[^}]*\\}').
:- skip('\\(\\*(?:[^(*]|\\((?!\\*)|\\*(?!\\))|\\(\\*(?:[^*]|\\*(?!\\)))*\\*\\))*\\*\\)|\\(\\*[^]*?\\*\\)').
:- invalid('\\{[^]*|\\(\\*[^]*', 'the comment is never closed').

:- token(real, '\\d+(?:\\.\\d+(?:[eE][-+]?\\d+)?|\\.?[eE][-+]?\\d+)', float).
:- token(number, '\\d+', integer).
:- token(based_number, '\\$[\\da-fA-F]+|%[01]+|&[0-7]+', lowercase).
:- token(name, '&?[A-Za-z_]\\w*', lowercase).
:- token(string, '''(?:[^''\\n]|'''')*''(?!'')', quoted).
:- token(character_code, '#(?:\\d+|\\$[\\da-fA-F]+|%[01]+|&[0-7]+)', lowercase).
:- invalid('''.*', 'the string is not closed on its line').

:- symbols([:=, +=, -=, *=, /=, =, <>, <=, >=, <, >, <<, >>, ><, +, -, *, /, **, ^, @,
            '(', ')', '[', ']', '(.', '.)', ',', :, ;, '.', '..']).
:- reserved([and, array, asm, begin, case, const, div, do, downto, else, end, file, for, function, goto, if,
             implementation, in, interface, label, mod, nil, not, of, or, packed, procedure, program, record, repeat,
             set, shl, shr, then, to, type, unit, until, uses, var, while, with, xor]).
