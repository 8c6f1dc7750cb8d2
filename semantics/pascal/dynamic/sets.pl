% Sets: member n is bit n mod 8 of byte n div 8.

value(member(E, Set, Size), Env, Truth) -->
    value(E, Env, N),
    value(Set, Env, Address),
    {   bit_place(N, Size, Address, At, Bit)
    ->  load(uint8, At, Byte), wrapped(int32, Byte >> Bit /\ 1, Truth)
    ;   Truth = 0
    }.
value(combined(Operator, Size, Left, Right, Result), Env, R) -->
    value(Left, Env, A), value(Right, Env, B), value(Result, Env, R), { combined(Operator, Size, A, B, R) }.

effect(set_bit(Change, Set, Size, E), Env) -->
    value(E, Env, N), value(Set, Env, Address), { set_bit(Change, Size, Address, N) }.
effect(set_bits(Set, Size, From, To), Env) -->
    value(From, Env, Low),
    value(To, Env, High),
    value(Set, Env, Address),
    {   wrapped(int32, min(max(Low, 0), 256), First),
        wrapped(int32, max(min(High, 255), -1), Last),
        set_bits(Size, Address, First, Last)
    }.

bit_place(N, Size, Set, Address, Bit) :-
    Members is 8 * Size, N >= 0, N < Members, wrapped(int32, Set + (N >> 3), Address), wrapped(int32, N /\ 7, Bit).

set_bit(Change, Size, Set, N) :-
    (   bit_place(N, Size, Set, Address, Bit)
    ->  load(uint8, Address, Old),
        memberchk(Change-Operator, [include-(+), exclude-(-)]),
        set_formula(Operator, Old, 1 << Bit, Formula),
        wrapped(uint8, Formula, New),
        store(uint8, Address, New)
    ;   true
    ).

set_bits(Size, Set, First, Last) :-
    (   First > Last
    ->  true
    ;   set_bit(include, Size, Set, First),
        wrapped(int32, First + 1, Next),
        set_bits(Size, Set, Next, Last)
    ).

combined(Operator, Size, A, B, Result) :- combined_words(Size, Operator, A, B, Result).

combined_words(Size, Operator, A, B, Result) :-
    (   Size =:= 0
    ->  true
    ;   Offset is Size - 4,
        word_at(A, Offset, X),
        word_at(B, Offset, Y),
        set_formula(Operator, X, Y, Formula),
        wrapped(int32, Formula, Word),
        wrapped(int32, Result + Offset, Address),
        store(int32, Address, Word),
        combined_words(Offset, Operator, A, B, Result)
    ).

word_at(Base, Offset, Word) :- wrapped(int32, Base + Offset, Address), load(int32, Address, Word).

%!  set_formula(+Operator, +Left, +Right, -Formula) is det.
set_formula(+, X, Y, X \/ Y).
set_formula(*, X, Y, X /\ Y).
set_formula(-, X, Y, X /\ \ Y).
set_formula(><, X, Y, X xor Y).

:- memo(set_bits(static, dynamic, dynamic, dynamic)).
:- memo(combined(static, static, dynamic, dynamic, dynamic)).
