% Writing. The text of a number lasts until the next number is written.

effect(write_text(Text), _)   --> { Text == '' -> true ; write_text(Text) }.
effect(write_byte(E), Env)    --> value(E, Env, Code), { write_byte(Code) }.
effect(write_integer(E), Env) --> value(E, Env, N), { write_integer(N) }.
effect(select_output(E), Env) --> value(E, Env, Channel), { select_output(Channel) }.
effect(write(View, Padding), Env) -->
    padding(View, Padding, Env, Address, Length, Before, After),
    { spaces(Before), write_memory(Address, Length), spaces(After) }.

% A width may call a function that writes a number too, so it is evaluated before the digits are made.
padding(View, Padding, Env, Address, Length, Before, After) -->
    { Padding =.. [Side, Least] },
    (   { Least == num(0) }
    ->  view(View, Env, Address, Length),
        { Before = none, After = none }
    ;   with_number_known(View, Env, Ready),
        value(Least, Env, Width),
        view(Ready, Env, Address, Length),
        { wrapped(int32, max(Width, Length) - Length, Gap), gaps(Side, Gap, Before, After) }
    ).

with_number_known(View, Env, Ready) -->
    ( { View = numeral(E, Signed) } -> value(E, Env, N), { Ready = numeral(num(N), Signed) } ; { Ready = View } ).

gaps(right, Gap, gap(Gap), none).
gaps(left, Gap, none, gap(Gap)).

spaces(none).
spaces(gap(Count)) :- blanks(Count).

blanks(Count) :- ( Count =< 0 -> true ; write_byte(32), wrapped(int32, Count - 1, Left), blanks(Left) ).

:- memo(blanks(dynamic)).

view(numeral(E, Signed), Env, A, N) -->
    value(E, Env, V), { fixed_address(numeral, A), format_integer(V, Signed, A, N) }.
view(real_numeral(Precision, E, Width, Decimals), Env, A, N) -->
    value(E, Env, X),
    value(Width, Env, W),
    value(Decimals, Env, D),
    { fixed_address(numeral, A), real_numeral(Precision, X, W, D, N) }.
view(name_of(E, Names, Where), Env, A, N) -->
    value(E, Env, V),
    {   name_of(Names, V, Packed),
        ( Packed < 0 -> fault(Where, [V, ' is not a value of the enumeration']) ; true ),
        wrapped(int32, Packed >> 8, A),
        wrapped(int32, Packed /\ 255, N)
    }.
view(padded(View, Padding), Env, A, N) -->
    padding(View, Padding, Env, Address, Length, Before, After),
    {   fixed_address(numeral, A),
        wrapped(int32, min(Length, 255), Kept),
        gaps(Side, Gap, Before, After),
        wrapped(int32, min(Gap, 255 - Kept), Blanks),
        padded(Side, Address, Kept, Blanks),
        wrapped(int32, Kept + Blanks, N)
    }.

padded(right, Address, Length, Blanks) :-
    fixed_address(numeral, Start),
    wrapped(int32, Start + Blanks, To),
    copy_memory(Address, To, Length),
    fill_memory(Start, Blanks, 32).
padded(left, Address, Length, Blanks) :-
    fixed_address(numeral, Start),
    copy_memory(Address, Start, Length),
    wrapped(int32, Start + Length, End),
    fill_memory(End, Blanks, 32).

% The address of a name and its length, in one number. The names are a balanced tree, by value.
name_of(Names, V, Packed) :- name_among(Names, V, Packed).

name_among(nil, _, -1).
name_among(node(Value, name(Address, Length), _, Below, Above), V, Packed) :-
    (   V =:= Value -> Packed is Address << 8 + Length
    ;   V < Value -> name_among(Below, V, Packed)
    ;   name_among(Above, V, Packed)
    ).

:- memo(name_of(static, dynamic, dynamic)).

%   real_format(Precision, SignificantDigits, ExponentDigits)
real_format(single, 10, 2).
real_format(double, 17, 3).
real_format(extended, 21, 4).

% Without decimals, or beyond 255 characters, a real has an exponent.
real_numeral(Precision, X, Width, Decimals, Length) :-
    real_format(Precision, Digits, ExponentDigits),
    fixed_address(numeral, Start),
    known_digits(Digits, X, Decimals, Known),
    ( Decimals >= 0 -> format_fixed(X, Known, Decimals, Start, Fixed) ; Fixed = 256 ),
    (   Fixed < 256
    ->  Own = Fixed, Least = Width
    ;   ( Width =< -32767 -> Least is Digits + ExponentDigits + 4 ; Least = Width ),
        with_exponent(Precision, X, Known, Least, Start, Own)
    ),
    wrapped(int32, max(0, min(Least, 255) - Own), Blanks),
    padded(right, Start, Own, Blanks),
    wrapped(int32, Own + Blanks, Length).

% As many digits as the width has room for.
with_exponent(Precision, X, Known, Width, Address, Length) :-
    real_format(Precision, Digits, ExponentDigits),
    wrapped(int32, max(2, min(Digits, Width - ExponentDigits - 4)), Shown),
    ( Shown < 16 -> wrapped(int32, min(Known, 17), Exact) ; Exact = Known ),
    format_scientific(X, Exact, Shown, ExponentDigits, Address, Length).

% An extended is held as a double. Where 15 digits give it back, the rest are most likely noise.
known_digits(Digits, X, Decimals, Known) :-
    real(abs(X), Size),
    (   Digits =< 17 -> Known = Digits
    ;   Size >= 1.0e15 -> Known = Digits
    ;   Decimals < 0 -> Known = Digits
    ;   Decimals < 10 -> Known = 17
    ;   enough_digits(Size, Known)
    ).

enough_digits(X, Digits) :-
    fixed_address(numeral, Start),
    format_scientific(X, 15, 15, 3, Start, Length),
    Number is Start + 1,
    wrapped(int32, Length - 1, Count),
    parse_real(Number, Count, Back),
    ( Back =:= X -> Digits = 15 ; Digits = 17 ).

:- memo(real_numeral(static, dynamic, dynamic, dynamic, dynamic)).
