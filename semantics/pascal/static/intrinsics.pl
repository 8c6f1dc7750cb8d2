% The standard routines that take many types, or any number of arguments.

%!  intrinsic_arity(?Name, -Least, -Most) is nondet.
intrinsic_arity(Name, Least, Most) :- intrinsic_group(Least, Most, Names), ( atom(Name) -> memberchk(Name, Names) ; member(Name, Names) ).

intrinsic_group(0, 9999, [writeln, write, readln, read]).
intrinsic_group(1, 1, [length, high, low, ord, chr, abs, sqr, sqrt, odd, succ, pred, trunc, round, sin, cos, arctan, exp,
                       ln, int, frac, sizeof, assigned, default, addr, initialize, finalize]).
intrinsic_group(1, 2, [inc, dec, new, dispose, assert]).
intrinsic_group(0, 0, [break, continue]).
intrinsic_group(0, 1, [exit]).
intrinsic_group(2, 2, [include, exclude, str, slice]).
intrinsic_group(3, 3, [insert, delete]).
intrinsic_group(1, 3, [copy]).
intrinsic_group(2, 3, [val]).
intrinsic_group(2, 9999, [setlength, writestr]).
intrinsic_group(1, 9999, [concat]).

%!  intrinsic_call(+Name, +Trees, +Position, +Scope, -Typed)// is det.
intrinsic_call(Name, Trees, Where, Scope, Typed) -->
    (   textual(Name, Trees, Where, Scope, Effect) -> { Typed = typed(Where, void, statement(do(Effect))) }
    ;   lifetime(Name, Trees, Where, Scope, Typed) -> []
    ;   expressions(Trees, Scope, Operands), applied_intrinsic(Name, Operands, Where, Scope, Typed)
    ).

applied_intrinsic(Name, Operands, Where, Scope, Typed) -->
    (   { memberchk(typed(_, error, _), Operands) ; Operands = [typed(_, type(error), _)] }
    ->  { Typed = typed(Where, error, num(0)) }
    ;   function(Name, Operands, Where, Scope, typed(_, Type, Core)) -> { Typed = typed(Where, Type, Core) }
    ;   procedure(Name, Operands, Where, Scope, Statement) -> { Typed = typed(Where, void, statement(Statement)) }
    ;   { Operands = [First|_], found_text(First, Scope, Found), arg(1, First, At) },
        rejected(At, ['\'', Name, '\' does not apply to ', Found], Typed)
    ).

%!  function(+Name, +Operands, +Position, +Scope, -Typed)// is semidet.
function(ord, [typed(Where, ordinal(Class, Kind, Low, High), Core)], _, _, typed(Where, Type, Value)) -->
    { ( Class = enumeration(_, _) ; Class == integer ) -> integer_type(Kind, Type), Value = Core
    ; Type = ordinal(integer, Kind, Low, High), Value = Core
    }.
function(chr, [Code], _, Scope, Typed) --> { Code = typed(_, ordinal(integer, _, _, _), _), char_type(Char) }, cast(Char, Code, Scope, Typed).
function(succ, [Typed], Where, Scope, Next) --> neighbour(+, Typed, Where, Scope, Next).
function(pred, [Typed], Where, Scope, Next) --> neighbour(-, Typed, Where, Scope, Next).
function(odd, [typed(Where, ordinal(integer, _, _, _), Core)], _, _, typed(Where, Boolean, Test)) -->
    { boolean_type(Boolean), formula(Core, Formula),
      ( Core = num(N) -> Bit is N /\ 1, Test = num(Bit) ; Test = compare(<>, int(int32, op(/\, Formula, num(1))), num(0)) ) }.
function(abs, [Typed], Where, _, Result) -->
    (   { Typed = typed(_, real(_), _) } -> { precise_function(abs, Typed, Where, Result) }
    ;   { Typed = typed(_, ordinal(integer, Own, _, _), Core) },
        (   { ordinal_value(Typed, N) } -> { Size is abs(N) }, folded_integer(Size, Where, Result)
        ;   { common_kind(Own, int32, Kind), integer_type(Kind, Type), Result = typed(Where, Type, int(Kind, op(abs, Core))) }
        )
    ).
function(sqr, [Typed], Where, _, Result) -->
    { Typed = typed(_, Type, Core), is_number(Type) },
    (   { Type = ordinal(_, _, _, _), Core = num(_) } -> integer_operation(*, Typed, Typed, Where, Result)
    ;   spilled(Core, Effects, X),
        {   Type = real(Own)
        ->  ( X = num(_) -> Precision = extended ; Precision = Own ), Squared = real(Precision),
            real_operation(*, Precision, typed(Where, Type, X), typed(Where, Type, X), Where, typed(_, _, Square))
        ;   Type = ordinal(_, Own, _, _), ( memberchk(Own, [uint32, uint64]) -> Kind = uint64 ; common_kind(Own, int32, Kind) ),
            integer_type(Kind, Squared), narrowed(Kind, op(*, X, X), Square)
        },
        { after(Effects, Square, Value), Result = typed(Where, Squared, Value) }
    ).
function(sqrt, [Typed], Where, _, Result) -->
    { in_domain(>=, 'the square root of a negative number', Typed, Where, Checked), precise_function(sqrt, Checked, Where, Result) }.
function(ln, [Typed], Where, _, Result) -->
    { in_domain(>, 'the logarithm of a number that is not positive', Typed, Where, Checked), extended_function(log, Checked, Result) }.
function(sin, [Typed], _, _, Result)    --> { extended_function(sin, Typed, Result) }.
function(cos, [Typed], _, _, Result)    --> { extended_function(cos, Typed, Result) }.
function(arctan, [Typed], _, _, Result) --> { extended_function(atan, Typed, Result) }.
function(exp, [Typed], _, _, Result)    --> { extended_function(exp, Typed, Result) }.
function(int, [Typed], _, _, Result)    --> { extended_function(float_integer_part, Typed, Result) }.
function(frac, [Typed], Where, _, typed(Where, real(extended), Core)) -->
    { extended_function(float, Typed, typed(_, _, Real)) }, spilled(Real, Effects, X),
    { Whole = typed(Where, real(extended), X), extended_function(float_integer_part, Whole, Part),
      real_operation(-, extended, Whole, Part, Where, typed(_, _, Fraction)), after(Effects, Fraction, Core) }.
function(trunc, [Typed], Where, _, Result) --> whole_number(float_integer_part, Typed, Where, Result).
function(round, [Typed], Where, _, Result) --> whole_number(rint, Typed, Where, Result).
function(length, [Typed], Where, _, Result) --> length_of(Typed, Where, Result).
function(low, [Typed], Where, _, Result) --> { subject_type(Typed, Type) }, lowest(Type, Where, Result).
function(high, [Typed], Where, Scope, Result) --> { subject_type(Typed, Type) }, highest(Type, Typed, Where, Scope, Result).
function(sizeof, [Typed], Where, Scope, Result) -->
    { subject_type(Typed, Type) },
    (   { Type = open_array(Element) }
    ->  length_of(Typed, Where, Count), { size_of(Element, Size) }, folded_integer(Size, Where, Each),
        operation(*, Count, Each, Where, Scope, Result)
    ;   { Typed = typed(_, literal, _) } -> length_of(Typed, Where, Result)
    ;   { size_of(Type, Size) }, folded_integer(Size, Where, Result)
    ).
function(assigned, [typed(Where, Type, Core)], _, _, typed(Where, Boolean, compare(<>, Core, num(0)))) -->
    { is_reference(Type), boolean_type(Boolean) }.
function(new, [typed(_, type(pointer(Target)), _)], Where, Scope, typed(Where, pointer(Target), Allocation)) -->
    { allocation(Target, Where, Scope, Allocation) }.
function(addr, [Typed], Where, _, typed(Where, pointer(untyped), Address)) --> address(Typed, Address).
function(default, [typed(Where, type(Type), _)], _, _, typed(Where, Type, Core)) -->
    (   { scalar_kind(Type, Kind) } -> { zero(Kind, Core) }
    ;   { size_of(Type, Size) }, constant_bytes([], Size, Address), { Core = read_only(memory(num(Address))) }
    ).
function(concat, Operands, Where, Scope, Typed) -->
    (   { memberchk(typed(_, dynamic_array(Element), _), Operands) } -> array_concatenation(Operands, Element, Where, Scope, Typed)
    ;   foldl(string_operand(Scope), Operands, Strings), concatenation(Strings, Where, Scope, Typed)
    ).
function(copy, [Whole|Bounds], Where, Scope, Typed) -->
    { Whole = typed(_, Type, _), sequence_kind(Type, Origin, Element), size_of(Element, Size) },
    foldl(integer_operand(Scope), Bounds, Given),
    { append(Given, _, [From, Count]), !, ( Given == [] -> From = num(Origin) ; true ), ( var(Count) -> Count = num(0x7fffffff) ; true ) },
    (   { Origin =:= 1 }
    ->  text(Whole, View), { joined_type([Whole], Scope, Result), Typed = typed(Where, Result, view(part(View, 1, From, Count, 1))) }
    ;   elements(Whole, View),
        array_concatenation([typed(Where, open_array(Element), view(part(View, 0, From, Count, Size)))], Element, Where, Scope, Typed)
    ).
function(slice, [Array, Count], Where, Scope, typed(Where, open_array(Element), view(part(View, 0, num(0), N, Size)))) -->
    { Array = typed(_, Type, _), element_type(Type, Element), size_of(Element, Size) }, elements(Array, View), integer_value(Count, Scope, N).

integer_operand(Scope, Typed, Core) --> integer_value(Typed, Scope, Core).

string_operand(Scope, Typed, String) -->
    (   { Typed = typed(Where, Type, _), \+ is_text(Type) } -> mismatch(string, Typed, Scope), { String = typed(Where, literal, bytes([])) }
    ;   { String = Typed }
    ).

% Strings count from 1, and dynamic arrays from 0.
sequence_kind(dynamic_array(Element), 0, Element) :- !.
sequence_kind(open_array(Element), 0, Element) :- !.
sequence_kind(Type, 1, Char) :- is_text(Type), char_type(Char).

neighbour(Operator, typed(_, Type, Core), Where, _, Typed) -->
    { Type = ordinal(Class, Kind, _, _) },
    (   { Core = num(N) }
    ->  { Expression =.. [Operator, N, 1], Next is Expression },
        ( { Class == integer } -> folded_integer(Next, Where, Typed) ; { Typed = typed(Where, Type, num(Next)) } )
    ;   { formula(Core, Formula), narrowed(Kind, op(Operator, Formula, num(1)), Next),
          ( Class == integer -> integer_type(Kind, Result) ; Result = Type ), Typed = typed(Where, Result, Next) }
    ).

in_domain(Relation, Message, Typed, Where, typed(Where, real(Precision), Core)) :-
    Typed = typed(_, Type, _), is_number(Type), ( Type = real(Precision) -> true ; Precision = extended ),
    as_real(Typed, double, Value),
    ( Value = num(X), holds(Relation, X, 0.0) -> Core = Value ; Core = signed(Relation, Value, Where, Message) ).

precise_function(Function, typed(_, real(Own), Value), Where, typed(Where, real(Precision), Core)) :-
    ( Value = num(_) -> Precision = extended ; Precision = Own ),
    real_function(Function, Value, Exact), as_real(typed(Where, real(extended), Exact), Precision, Core).

extended_function(Function, Typed, typed(Where, real(extended), Core)) :-
    Typed = typed(Where, Type, _), is_number(Type), as_real(Typed, extended, Value), real_function(Function, Value, Core).

whole_number(Function, Typed, Where, Result) -->
    { extended_function(Function, Typed, typed(_, _, Real)) },
    (   { Real = num(X), X > -9.2e18, X < 9.2e18 } -> { wrapped(int64, truncate(X), N) }, folded_integer(N, Where, Result)
    ;   { integer_type(int64, Type), Result = typed(Where, Type, primitive(truncate, Where, [Real])) }
    ).

subject_type(typed(_, Found, _), Type) :- ( Found = type(Type) -> true ; Type = Found ).

length_of(Typed, Where, Result) -->
    { subject_type(Typed, Type) },
    (   { constant_text(Typed, Bytes), length(Bytes, Count) ; Type = array(Index, _), cardinality(Index, Count) }
    ->  folded_integer(Count, Where, Result)
    ;   { Typed \= typed(_, type(_), _) },
        ( { element_type(Type, _) } -> elements(Typed, View) ; { is_text(Type) }, text(Typed, View) ),
        { ( Type = short_string(_) -> Kind = uint8 ; Kind = int64 ), integer_type(Kind, Length),
          Result = typed(Where, Length, length(View)) }
    ).

lowest(ordinal(Class, Kind, Low, High), Where, typed(Where, ordinal(Class, Kind, Low, High), num(Low))) --> [].
lowest(array(Index, _), Where, Typed)  --> lowest(Index, Where, Typed).
lowest(set(Base), Where, Typed)        --> lowest(Base, Where, Typed).
lowest(dynamic_array(_), Where, Typed) --> folded_integer(0, Where, Typed).
lowest(open_array(_), Where, Typed)    --> folded_integer(0, Where, Typed).
lowest(short_string(_), Where, Typed)  --> folded_integer(0, Where, Typed).
lowest(long_string, Where, Typed)      --> folded_integer(1, Where, Typed).
lowest(literal, Where, Typed)          --> folded_integer(1, Where, Typed).

highest(ordinal(Class, Kind, Low, High), _, Where, _, typed(Where, ordinal(Class, Kind, Low, High), num(Bits))) -->
    !, { wrapped(int64, High, Bits) }.
highest(array(Index, _), Array, Where, Scope, Typed) --> !, highest(Index, Array, Where, Scope, Typed).
highest(set(Base), Set, Where, Scope, Typed)         --> !, highest(Base, Set, Where, Scope, Typed).
highest(short_string(Capacity), _, Where, _, Typed)  --> !, folded_integer(Capacity, Where, Typed).
highest(Type, Sequence, Where, Scope, Typed) -->
    { sequence_kind(Type, Origin, _), Shortfall is 1 - Origin }, length_of(Sequence, Where, Length),
    folded_integer(Shortfall, Where, Amount), operation(-, Length, Amount, Where, Scope, Typed).

%!  procedure(+Name, +Operands, +Position, +Scope, -Statement)// is semidet.
procedure(break, [], Where, Scope, break)       --> within_loop(break, Where, Scope).
procedure(continue, [], Where, Scope, continue) --> within_loop(continue, Where, Scope).
procedure(exit, Operands, Where, Scope, Statement) -->
    (   { Operands = [Value] }
    ->  (   { in_force(result(Type, Place), Scope), Type \== void } -> assignment(Type, Place, Value, Scope, Effect)
        ;   complain(Where, type, 'only a function can exit with a value'), { Effect = all([]) }
        ),
        { Statement = sequence([do(Effect), exit]) }
    ;   { Statement = exit }
    ).
procedure(inc, [Variable|Step], _, Scope, do(Effect)) --> stepped(+, Variable, Step, Scope, Effect).
procedure(dec, [Variable|Step], _, Scope, do(Effect)) --> stepped(-, Variable, Step, Scope, Effect).
procedure(include, [Set, Member], _, Scope, do(Effect)) --> set_changed(include, Set, Member, Scope, Effect).
procedure(exclude, [Set, Member], _, Scope, do(Effect)) --> set_changed(exclude, Set, Member, Scope, Effect).
procedure(new, [Pointer], Where, Scope, do(assign(Place, Allocation))) -->
    { Pointer = typed(_, pointer(Target), _), allocation(Target, Where, Scope, Allocation) }, place(Pointer, Scope, _, Place).
procedure(dispose, [typed(_, pointer(Target), Pointer)], Where, Scope, do(dispose(Pointer, Layout, Where))) -->
    { target_type(Target, Scope, Type), layout_of(Type, Layout) }.
procedure(initialize, [Variable], _, _, sequence([])) --> address(Variable, _).
procedure(finalize, [Variable], _, _, do(Effect)) -->
    address(Variable, Address),
    { Variable = typed(_, Type, _), layout_of(Type, Layout), size_of(Type, Size),
      ( Layout == plain -> Effect = all([]) ; Effect = clear(Address, Size, Layout) ) }.
procedure(assert, [Claim|Reason], Where, Scope, Statement) -->
    { boolean_type(Boolean) }, convert(Claim, Boolean, Scope, Condition),
    { ( Reason = [Text], constant_text(Text, Bytes), atom_bytes(Words, Bytes) -> Message = ['assertion failed: ', Words]
      ; Message = 'assertion failed'
      ),
      ( switched_here(assertions, Scope) -> Statement = if(Condition, sequence([]), do(fault(Where, Message))) ; Statement = sequence([]) ) }.
procedure(setlength, [Variable|Lengths], Where, Scope, do(Effect)) -->
    { Variable = typed(_, Type, _), ( is_string(Type) ; Type = dynamic_array(_) ), Type \== literal, layout_of(Type, Layout) },
    place(Variable, Scope, _, Place), foldl(integer_operand(Scope), Lengths, Counts),
    (   { dimensions(Counts, Type) } -> [] ; complain(Where, type, 'there are more lengths than dimensions') ),
    {   Type = short_string(_) -> Counts = [Count|_], Effect = assign(load(uint8, Place), int(uint8, op(max, op(min, Count, num(255)), num(0))))
    ;   Type == long_string -> Counts = [Count|_], Effect = resize(Place, Layout, [int(int64, op(max, Count, num(0)))], Where)
    ;   Effect = resize(Place, Layout, Counts, Where)
    }.
procedure(delete, [Variable, Index, Amount], Where, Scope, do(Effect)) -->
    integer_value(Index, Scope, From), integer_value(Amount, Scope, Count), { Variable = typed(_, Type, _), sequence_kind(Type, Origin, _) },
    spilled(From, Effects, Start),
    { Removed = choose(compare(<, Start, num(Origin)), num(0), int(int32, op(max, op(min, Count, num(0x3fffffff)), num(0)))) },
    spliced(Variable, Start, Removed, [], Where, Scope, Splice), { in_order(Effects, Splice, Effect) }.
procedure(insert, [Addition, Variable, Index], Where, Scope, do(Effect)) -->
    integer_value(Index, Scope, From), spilled(From, Effects, Start),
    spliced(Variable, Start, num(0), [Addition], Where, Scope, Splice), { in_order(Effects, Splice, Effect) }.

allocation(Target, Where, Scope, primitive(allocate, Where, [num(Size)])) :-
    target_type(Target, Scope, Type), size_of(Type, Size).

within_loop(Word, Where, Scope) -->
    ( { in_force(loop(_), Scope) } -> [] ; complain(Where, syntax, ['\'', Word, '\' is not within a loop']) ).

stepped(Operator, Variable, Step, Scope, Effect) -->
    { Variable = typed(Where, Type, _), ( Type = ordinal(_, _, _, _) ; Type = pointer(_) ) },
    place(Variable, Scope, _, Original), stable(Original, Effects, Place),
    ( { Step = [Amount] } -> ordinal(Amount, Scope, typed(_, _, Count)) ; { Count = num(1) } ),
    {   Type = ordinal(_, Kind, Low, High)
    ->  formula(Count, Formula),
        (   switched_here(range_checks, Scope), \+ kind_size(Kind, 8)
        ->  Value = in_range(int(int64, op(Operator, Place, Formula)), Low, High, Where)
        ;   narrowed(Kind, op(Operator, Place, Formula), Value)
        )
    ;   Type = pointer(Target), target_type(Target, Scope, Pointed), size_of(Pointed, Size), advanced(Operator, Place, Count, Size, Value)
    },
    { in_order(Effects, assign(Place, Value), Effect) }.

set_changed(Change, Set, Member, Scope, set_bit(Change, Place, Size, Value)) -->
    { Set = typed(_, set(Base), _), size_of(set(Base), Size) }, place(Set, Scope, _, Place),
    fitting(Member, Base, Scope, typed(_, _, Value)).

dimensions([_], Type) :- ( Type = dynamic_array(_) ; is_string(Type) ), !.
dimensions([_|Counts], dynamic_array(Element)) :- dimensions(Counts, Element).

% The sequence becomes what lies before Start, the additions, and what follows the elements removed.
spliced(Variable, Start, Removed, Additions, Where, Scope, Effect) -->
    { Variable = typed(_, Found, _), ( is_string(Found) ; Found = dynamic_array(_) ), sequence_kind(Found, Origin, Element), size_of(Element, Size) },
    place(Variable, Scope, Type, Original), stable(Original, Effects, Place),
    (   { Type == error } -> { Effect = all([]) }
    ;   elements(typed(Where, Type, Place), View),
        { Front = part(View, Origin, num(Origin), int(int64, op(-, Start, num(Origin))), Size),
          Back = part(View, Origin, int(int64, op(+, op(max, Start, num(Origin)), Removed)), num(0x7fffffff), Size),
          ( Origin =:= 1 -> Piece = Type, Join = concat ; Piece = open_array(Element) ),
          append([typed(Where, Piece, view(Front))|Additions], [typed(Where, Piece, view(Back))], Pieces) },
        ( { Origin =:= 1 } -> function(Join, Pieces, Where, Scope, Whole) ; array_concatenation(Pieces, Element, Where, Scope, Whole) ),
        assignment(Type, Place, Whole, Scope, Assignment), { in_order(Effects, Assignment, Effect) }
    ).
