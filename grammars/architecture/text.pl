% For tokens that hold a keyword together with the free text after it.

%!  text_after(+Keyword, +Token, -Text) is det.
%   What follows the keyword, without the white space around it.
text_after(Keyword, Token, Text) :-
    atom_length(Keyword, Length),
    length(Skipped, Length),
    atom_chars(Token, All),
    append(Skipped, Padded, All),
    unpadded(Padded, Chars0),
    reverse(Chars0, Backwards0),
    unpadded(Backwards0, Backwards),
    reverse(Backwards, Chars),
    atom_chars(Text, Chars).

unpadded([Char|Chars0], Chars) :- memberchk(Char, [' ', '\t', '\n']), !, unpadded(Chars0, Chars).
unpadded(Chars, Chars).
