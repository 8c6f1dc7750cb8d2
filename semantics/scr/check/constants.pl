% Constants and initial values are worked out here, so that their faults are static errors.
% The value of an expression that has an error is [], which is no value of SCR.

%!  constants(+Definitions, +Types, +Scope0, -Scope)// is det.
constants([], _, Scope, Scope) --> [].
constants([constant(at(_, Name), Expression, TypeName)|Constants], Types, Scope0, Scope) -->
    named_type(TypeName, Types, Type),
    constant_value(Expression, context(Scope0, Name, constant), Type, Value),
    { selectchk(Name-pending, Scope0, Name-constant(Type, Value), Scope1) },
    constants(Constants, Types, Scope1, Scope).

%!  constant_value(+Expression, +Context, +Type, -Value)// is det.
constant_value(at(Where, Node), Context, Type, Value) -->
    { type_sort(Type, Sort), Context = context(_, Subject, _) },
    of_sort(at(Where, Node), Context, Sort, Expression),
    folded(Expression, Subject, Value),
    in_range(value(Value), Type, Where, Subject).

folded(value(Value), _, Value) --> [].
folded(arithmetic(Where, Operator, L, R), Subject, Value) -->
    folded(L, Subject, A), folded(R, Subject, B), folded_operation(Operator, A, B, Where, Subject, Value).
folded(truth(Condition), Subject, Value) -->
    folded_condition(Condition, Subject, Folded, Operands),
    { memberchk([], Operands) -> Value = [] ; expression(truth(Folded), new, Value, states([], []), _) }.

folded_operation(_, A, B, _, _, [])           --> { A == [] ; B == [] }, !.
folded_operation(/, _, 0, Where, Subject, []) --> !, error(Where, range, Subject, 'division by zero').
folded_operation(Operator, A, B, Where, Subject, Value) -->
    { operation(Operator, A, B, Result), Value is Result }, representable(Value, Where, Subject).

% The same condition over the values of its operands, for the valuation predicates to decide.
folded_condition(compare(Relation, L, R), Subject, compare(Relation, value(A), value(B)), [A, B]) -->
    !, folded(L, Subject, A), folded(R, Subject, B).
folded_condition(true(E), Subject, true(value(A)), [A]) --> !, folded(E, Subject, A).
folded_condition(Condition, Subject, Folded, Values) -->
    { Condition =.. [Connective|Operands] },
    foldl(folded_operand(Subject), Operands, Values),
    { findall(true(value(Value)), member(Value, Values), Known), Folded =.. [Connective|Known] }.

folded_operand(Subject, Condition, Value) --> folded(truth(Condition), Subject, Value).

%!  in_range(+Expression, +Type, +Position, +Subject)// is det.
%   Reports a known value outside its type. Any other is tested when it is computed.
in_range(Expression, Type, Where, Subject) -->
    (   {   Expression = value(N),
            integer(N),
            Type = range(Low, High),
            \+ between(Low, High, N)
        }
    ->  error(Where, range, Subject, [N, ' is outside the range of \'', Subject, '\', [', Low, ', ', High, ']'])
    ;   []
    ).

%!  representable(+Integer, +Position, +Subject)// is det.
representable(N, Where, Subject) -->
    ( { abs(N) =< 9007199254740991 } -> [] ; error(Where, range, Subject, [N, ' is beyond 2^53 - 1']) ).
