% The algebra's arithmetic, errors and streams in plain Prolog. hls has its own; these go into --target prolog and dcg,
% so that the output runs in other Prologs.

exact(Expression, Value, Where) :-
    catch(Result is Expression, error(evaluation_error(zero_divisor), _), fault(Where, 'division by zero')),
    (   abs(Result) < 1 << 53
    ->  Value = Result
    ;   fault(Where, 'integer overflow: the result is beyond 2^53 - 1')
    ).

wrapped(Type, Expression, Value) :-
    integer_type(Type, Bits, Least),
    Value is (Expression - Least) mod (1 << Bits) + Least.

integer_type(int8,   8,  -0x80).
integer_type(uint8,  8,  0).
integer_type(int16,  16, -0x8000).
integer_type(uint16, 16, 0).
integer_type(int32,  32, -0x80000000).
integer_type(uint32, 32, 0).
integer_type(int64,  64, -0x8000000000000000).

% Another Prolog may raise an error where IEEE 754 gives an infinity or NaN.
real(Expression, Value) :-
    in_reals(Expression, Term), catch(Value is Term, error(evaluation_error(_), _), Value is nan).

in_reals(Number, float(Number)) :- number(Number), !.
in_reals(rint(Expression), Even) :- !,
    real(Expression, X),
    ( abs(float_fractional_part(X)) =:= 0.5 -> Even = 2.0 * round(X / 2) ; Even = float(round(X)) ).
in_reals(Expression, Term) :- Expression =.. [Name|Args], maplist(in_reals, Args, Reals), Term =.. [Name|Reals].

within(Value, Low, High, Where, Message) :-
    ( Low =< Value, Value =< High -> true ; fault(Where, Message) ).

fault(Where, Message) :- throw(fault(Where, Message)).

write_byte(Byte) :- Code is Byte /\ 0xff, as_bytes(user_output), put_code(user_output, Code).

write_integer(Expression) :- Value is Expression, write(user_output, Value).

write_text(Bytes) :- is_list(Bytes), !, maplist(write_byte, Bytes).
write_text(Text)  :- catch(set_stream(user_output, encoding(utf8)), _, true), write(user_output, Text).

peek_byte(Byte) :- as_bytes(user_input), peek_code(user_input, Byte).
read_byte(Byte) :- as_bytes(user_input), get_code(user_input, Byte).

% ISO Prolog cannot make a standard stream binary. Where this fails, only ASCII passes unchanged.
as_bytes(Stream) :- catch(( prompt(_, ''), set_stream(Stream, encoding(octet)) ), _, true).
