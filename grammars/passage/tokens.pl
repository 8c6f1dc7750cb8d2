% The tokens of a passage. A name may end in primes.

:- skip('\\s+|#.*').
:- token(integer, '\\d+', integer).
:- token(name, '[A-Za-z]\\w*\'*', atom).
:- token(string, '"(?:[^"\\\\\\n]|\\\\.)*"', escaped).
:- invalid('".*', 'the string is not closed on its line').
:- symbols(['|', '||', >>, !, ==, '!=', <, <=, >, >=, ::, ++, +, -, *, /, '%', ^, =, :, ;, ',', '.', '_',
            '(', ')', '[', ']', '{', '}']).
:- reserved([attribute, interpreter, function, try, where, in, out, fail, succeed,
             if, then, else, and, or, not, true, false]).

:- label('a declaration', [attribute, interpreter, function, try]).
:- label('an expression', [integer(_), string(_), name(_), fail, succeed, true, false, if, not, in, out,
                           !, -, '_', '(', '[', '{']).
