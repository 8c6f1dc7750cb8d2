% Text into words, and values into text.

:- residual([read_words/1, write_heading/2, write_result/2]).

%!  words(+Codes, -Words) is det.
%   A word is a run of letters, digits and underscores, or any other single character that is not white space.
words([], []).
words([Code|Codes], Words) :-
    (   Code =< 32
    ->  words(Codes, Words)
    ;   ( is_letter(Code) -> letters(Codes, Letters, Rest) ; Letters = [], Rest = Codes ),
        atom_codes(Word, [Code|Letters]),
        Words = [string(Word)|Others],
        words(Rest, Others)
    ).

letters(Codes, Letters, Rest) :-
    (   Codes = [Code|Others], is_letter(Code)
    ->  Letters = [Code|More], letters(Others, More, Rest)
    ;   Letters = [], Rest = Codes
    ).

% Beyond ASCII, all is a letter but the signs of Latin-1 and the blocks of punctuation, arrows and operators.
is_letter(C) :-
    (   C >= 0xC0
    ->  C =\= 0xD7,
        C =\= 0xF7,
        ( C < 0x2000 -> true ; C > 0x2BFF )
    ;   C >= 0'a
    ->  C =< 0'z
    ;   C >= 0'A
    ->  ( C =< 0'Z -> true ; C =:= 0'_ )
    ;   C >= 0'0, C =< 0'9
    ).

%!  read_words(-Words) is det.
%   The words of the next line of the input that has any, or end_of_file.
read_words(Words) :-
    peek_byte(Byte),
    (   Byte < 0
    ->  Words = end_of_file
    ;   read_line(Codes),
        words(Codes, Found),
        ( Found == [] -> read_words(Words) ; Words = Found )
    ).

read_line(Codes) :-
    read_byte(Byte),
    (   ( Byte < 0 ; Byte =:= 10 ; Byte =:= 13 )
    ->  Codes = []
    ;   decoded(Byte, Code),
        ( Code =:= 0xFEFF -> Codes = Rest ; Codes = [Code|Rest] ),
        read_line(Rest)
    ).

% What is not UTF-8 becomes the replacement character.
decoded(Byte, Code) :-
    (   Byte < 0x80
    ->  Code = Byte
    ;   lead_byte(Byte, Count, Bits),
        continuation(Count, Bits, Found),
        Found >= 0x80,
        Found =< 0x10FFFF,
        Found >> 11 =\= 0x1B
    ->  Code = Found
    ;   Code = 0xFFFD
    ).

lead_byte(Byte, Count, Bits) :-
    Byte >= 0xC0,
    (   Byte < 0xE0 -> Count = 1
    ;   Byte < 0xF0 -> Count = 2
    ;   Count = 3
    ),
    Bits is Byte /\ (0x7F >> (Count + 1)).

continuation(Count, Bits, Code) :-
    (   Count =:= 0
    ->  Code = Bits
    ;   peek_byte(Byte),
        Byte >> 6 =:= 2,
        read_byte(_),
        More is Bits << 6 \/ (Byte /\ 0x3F),
        Left is Count - 1,
        continuation(Left, More, Code)
    ).

%!  write_heading(+Words, +Parses) is det.
write_heading(Words, Parses) :-
    counted(Parses, parse, Count),
    maplist(as_string, Texts, Words),
    atomic_list_concat(Texts, ' ', Sentence),
    quoted(Sentence, Quoted),
    write_line([Count, ' of ', Quoted]).

%!  write_result(+Attributes, +Remaining) is det.
write_result(Attributes, Remaining) :-
    maplist(attribute_shown, Attributes, Texts),
    atomic_list_concat(Texts, ', ', Text),
    shown(Remaining, Rest),
    write_line(['  {', Text, '} leaving ', Rest]).

attribute_shown(Name-Value, Text) :- shown(Value, Shown), atomic_list_concat([Name, ' = ', Shown], Text).

write_line(Parts) :- atomic_list_concat(Parts, Line), write_text(Line), write_byte(10).

%!  counted(+Items, +Noun, -Text) is det.
counted(Items, Noun, Text) :-
    length(Items, Count),
    ( Count =:= 1 -> Ending = '' ; Ending = s ),
    atomic_list_concat([Count, ' ', Noun, Ending], Text).

%!  shown(+Value, -Text) is det.
%   A value as a passage would write it.
shown(Value, Text) :-
    (   Value = string(Atom) -> quoted(Atom, Text)
    ;   Value = closure(Function, Slots) -> arg(1, Function, Name), enclosed([Name, '('], Slots, ')', Text)
    ;   has_type(list, Value) -> enclosed(['['], Value, ']', Text)
    ;   Value == hole -> Text = '_'
    ;   atomic_list_concat([Value], Text)
    ).

enclosed(Opening, Values, Closing, Text) :-
    maplist(shown, Values, Texts),
    atomic_list_concat(Texts, ', ', Inner),
    append(Opening, [Inner, Closing], Parts),
    atomic_list_concat(Parts, Text).

quoted(Atom, Text) :-
    atom_chars(Atom, Chars),
    maplist(escaped, Chars, Parts),
    append(['"'|Parts], ['"'], All),
    atomic_list_concat(All, Text).

escaped(Char, Text) :- ( escape(Char, Escape) -> Text = Escape ; Text = Char ).

escape('"', '\\"').
escape('\\', '\\\\').
escape('\n', '\\n').
escape('\r', '\\r').
escape('\t', '\\t').

%!  brief(+Value, -Text) is det.
%   The same, cut short for a message.
brief(Value, Text) :-
    shown(Value, Whole),
    atom_chars(Whole, Chars),
    length(Start, 80),
    (   append(Start, [_|_], Chars)
    ->  append(Start, ['...'], Parts), atomic_list_concat(Parts, Text)
    ;   Text = Whole
    ).

%!  attribute_text(+Attribute, -Text) is det.
attribute_text(Owner:Name, Text) :-
    owner_text(Owner, Parts), append(Parts, ['.', Name], All), atomic_list_concat(All, Text).

owner_text(in, [in]).
owner_text(out, [out]).
owner_text(from(Label), [Label]).
owner_text(into(Label), [Label, '.in']).
