% Expressions, by precedence climbing. Each tree starts with its position.

%!  expression(-Expression)// is semidet.
%!  simple_expression(-Expression)// is semidet.
expression(Expression)        --> factor(First), operations(1, First, Expression).
simple_expression(Expression) --> factor(First), operations(2, First, Expression).

%!  expressions(-Expressions)// is semidet.
expressions([First|Rest]) --> expression(First), ( [','] -> expressions(Rest) ; { Rest = [] } ).

% Takes the operators that bind at least as tightly as Least.
operations(Least, Left, Expression) -->
    (   peek(Token), { operator(Token, Operator, Level), Level >= Least }
    ->  here(Where), [_], factor(Next),
        { Tighter is Level + 1 },
        operations(Tighter, Next, Right),
        operations(Least, binary(Where, Operator, Left, Right), Expression)
    ;   { Expression = Left }
    ).

%!  operator(?Token, ?Operator, ?Level) is nondet.
operator(=, =, 1).
operator(<>, <>, 1).
operator(<, <, 1).
operator(<=, <=, 1).
operator(>, >, 1).
operator(>=, >=, 1).
operator(in, in, 1).
operator(+, +, 2).
operator(-, -, 2).
operator(or, or, 2).
operator(xor, xor, 2).
operator(*, *, 3).
operator(/, /, 3).
operator(div, div, 3).
operator(mod, mod, 3).
operator(and, and, 3).
operator(shl, shl, 3).
operator(<<, shl, 3).
operator(shr, shr, 3).
operator(>>, shr, 3).
operator(><, ><, 3).
operator(**, **, 4).

%!  factor(-Expression)// is semidet.
factor(Factor) --> here(Where), ( peek(Token), factor(Token, Where, Factor) -> [] ; [expression(_)] ).

factor(name(Key), Where, Factor) -->
    spelling(Spelling), [_],
    (   { Key == inherited }, identifier(Method)
    ->  selectors(inherited(Where, Method), Factor)
    ;   selectors(name(Where, Key, Spelling), Factor)
    ).
factor(number(N), Where, number(Where, N))     --> [_].
factor(real(X), Where, real(Where, X))         --> [_].
factor(based_number(Text), Where, number(Where, N)) -->
    [_],
    {   atom_codes(Text, Numeral),
        numeral_value(Numeral, Bits),
        ( Bits >> 63 =:= 1 -> N is Bits - (1 << 64) ; N = Bits )
    }.
factor(string(_), Where, Factor)               --> string_literal(Bytes), selectors(string(Where, Bytes), Factor).
factor(character_code(_), Where, string(Where, Bytes)) --> string_literal(Bytes).
factor(^, Where, string(Where, [Code|Bytes])) -->
    [_, name(Letter)], { atom_codes(Letter, [Small]), Code is Small /\ 31 }, string_literal(Bytes).
factor(nil, Where, nil(Where))                 --> [_].
factor(not, Where, unary(Where, not, Operand)) --> [_], factor(Operand).
factor(-, Where, unary(Where, -, Operand))     --> [_], factor(First), operations(4, First, Operand).
factor(+, Where, unary(Where, +, Operand))     --> [_], factor(Operand).
factor(@, Where, address(Where, Operand))      --> [_], factor(Operand).
factor('[', Where, list(Where, Elements))      --> [_], ( peek(']') -> { Elements = [] } ; elements(Elements) ), [']'].
factor('(', Where, Factor)                     --> [_], parenthesised(Where, Inner), [')'], selectors(Inner, Factor).

%!  starts_expression(+Token) is semidet.
starts_expression(Token) :- ( compound(Token) -> true ; memberchk(Token, [-, +, not]) ).

% The values of typed constants look like expressions up to their first comma or colon.
parenthesised(Where, Tree) -->
    (   peek(')')
    ->  { Tree = tuple(Where, []) }
    ;   expression(First),
        (   peek(',') -> [_], expressions(Rest), { Tree = tuple(Where, [First|Rest]) }
        ;   peek(:), { First = name(_, _, _) } -> field_values(First, Values), { Tree = field_values(Where, Values) }
        ;   { Tree = tuple(Where, [First]) }
        )
    ).

field_values(Name, [Name-Value|Values]) -->
    [:], expression(Value), ( [;], identifier(Next) -> field_values(Next, Values) ; optional(;), { Values = [] } ).

%!  elements(-Elements)// is semidet.
%   The members of a set, or the labels of a case.
elements([Element|Elements]) -->
    expression(First),
    (   peek('..')
    ->  here(Where), [_], expression(Last),
        { Element = range(Where, First, Last) }
    ;   { Element = First }
    ),
    ( [','] -> elements(Elements) ; { Elements = [] } ).

selectors(Base, Factor) -->
    ( peek(Token), selector(Token, Base, Selected) -> selectors(Selected, Factor) ; { Factor = Base } ).

selector('[', Base, Element)                  --> [_], indices(Base, Element), [']'].
selector('.', Base, field(Where, Base, Name)) --> { arg(1, Base, Where) }, [_], identifier(Name).
selector(^, Base, dereference(Where, Base))   --> here(Where), [_].
selector('(', Base, call(Where, Base, Arguments)) -->
    { arg(1, Base, Where) }, [_], ( peek(')') -> { Arguments = [] } ; arguments(Arguments) ), [')'].

indices(Base, Element) -->
    { arg(1, Base, Where) },
    expression(First),
    (   peek('..') -> [_], expression(Last), { Element = slice(Where, Base, First, Last) }
    ;   [','] -> indices(index(Where, Base, First), Element)
    ;   { Element = index(Where, Base, First) }
    ).

arguments([Argument|Arguments]) -->
    expression(Value),
    (   peek(:)
    ->  here(Where), [_], expression(Width),
        ( peek(:) -> [_], expression(Decimals) ; { Decimals = none } ),
        { Argument = formatted(Where, Value, Width, Decimals) }
    ;   { Argument = Value }
    ),
    ( [','] -> arguments(Arguments) ; { Arguments = [] } ).
