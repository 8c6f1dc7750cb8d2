% From an expression to the value that it stands for. Each attribute that it reads is noted as reads(Where, Attribute).

%!  expression(+Source, +Scope, -Expression)// is det.
expression(at(Where, Node), Scope, Expression) -->
    (   expression_node(Node, Where, Scope, Found)
    ->  { Expression = Found }
    ;   { Expression = unknown },
        error(Where, kind, [], 'expected a value, found an interpreter')
    ).

expression_in(Scope, Source, Expression) --> expression(Source, Scope, Expression).

expression_node(constant(Constant), _, _, constant(Constant)) --> [].
expression_node(name(Name), Where, Scope, Expression) -->
    resolved(Name, Where, value, Scope, Meaning), { Meaning = value(Expression) -> true ; Expression = unknown }.
expression_node(reference(Owner, Name), Where, Scope, attribute(Where, Owner:Attribute)) -->
    attribute_name(Name, Scope, Attribute),
    (   { Scope = scope(_, _, none) }
    ->  error(Where, kind, [], 'only the rules of a production can read an attribute')
    ;   known_owner(Owner, Where, Scope), [reads(Where, Owner:Attribute)]
    ).
expression_node(list(Sources), _, Scope, list(Items)) --> foldl(expression_in(Scope), Sources, Items).
expression_node(minus(Source), Where, Scope, binary(Where, -, constant(0), A)) --> expression(Source, Scope, A).
expression_node(not(Source), Where, Scope, if(Where, A, constant(false), constant(true))) -->
    expression(Source, Scope, A).
expression_node(if(Test, Then, Else), Where, Scope, if(Where, A, B, C)) -->
    foldl(expression_in(Scope), [Test, Then, Else], [A, B, C]).
expression_node(binary(Operator, Left, Right), Where, Scope, Expression) -->
    { \+ combinator(Operator, _, _, _), operation(Operator, Where, A, B, Expression) },
    expression(Left, Scope, A),
    expression(Right, Scope, B).
expression_node(call(Name, Sources), Where, Scope, Expression) -->
    expression_node(name(Name), Where, Scope, Callee), foldl(slot(Scope), Sources, Arguments),
    application(Callee, Name, Arguments, Where, Expression).
expression_node(hole, Where, _, unknown) -->
    error(Where, kind, [], '\'_\' stands only in a pattern, or for an argument of a function').

operation(and, Where, A, B, if(Where, A, Truth, constant(false))) :- !, as_truth(Where, B, Truth).
operation(or, Where, A, B, if(Where, A, constant(true), Truth))   :- !, as_truth(Where, B, Truth).
operation(Operator, Where, A, B, binary(Where, Operator, A, B)).

as_truth(Where, Expression, if(Where, Expression, constant(true), constant(false))).

slot(Scope, Source, Slot) --> ( { Source = at(_, hole) } -> { Slot = hole } ; expression(Source, Scope, Slot) ).

% Where the function is known, so is its arity, and it is called directly.
application(closure(Function, Slots), _, Arguments, Where, Expression) --> !,
    (   { fill(Slots, Arguments, All) }
    ->  {   memberchk(hole, All)
        ->  Expression = closure(Function, All)
        ;   Expression = call(Where, Function, All)
        }
    ;   {   Expression = unknown,
            arg(1, Function, Name),
            wrong_count(Name, Slots, Arguments, Message)
        },
        error(Where, arity, Name, Message)
    ).
application(Callee, Name, Arguments, Where, apply(Where, Callee, Arguments)) -->
    (   { Callee \== unknown, memberchk(hole, Arguments) }
    ->  error(Where, kind, Name, ['\'_\' needs a declared function, and \'', Name, '\' is not one'])
    ;   []
    ).

%!  equation(+Name, +Patterns, +Body, +Scope, -Equation)// is det.
equation(at(Where, Name), Sources, Source, scope(Globals, _, _), Name-at(Where, equation(Pattern, Body))) -->
    {   pattern(at(Where, list(Sources)), Pattern, Notes, []),
        partition(is_diagnostic, Notes, Diagnostics, Variables),
        findall(Variable-value(variable(Variable)), member(at(_, Variable), Variables), Locals)
    },
    noted(Diagnostics),
    distinct(Variables, variable),
    expression(Source, scope(Globals, Locals, none), Body).

pattern(at(Where, Node), Pattern) -->
    (   pattern_node(Node, Where, Found)
    ->  { Pattern = Found }
    ;   { Pattern = hole },
        error(Where, kind, [], 'a pattern is a name, \'_\', a constant, a list or FIRST :: REST')
    ).

pattern_node(hole, _, hole) --> [].
pattern_node(name(Name), Where, variable(Name))         --> [at(Where, Name)].
pattern_node(constant(Constant), _, constant(Constant)) --> [].
pattern_node(minus(at(_, constant(N))), _, constant(Negative)) --> { integer(N), Negative is -N }.
pattern_node(binary(::, First, Rest), _, cons(A, B))    --> pattern(First, A), pattern(Rest, B).
pattern_node(list([]), _, constant([]))                 --> [].
pattern_node(list([First|Rest]), Where, cons(A, B))     --> pattern(First, A), pattern_node(list(Rest), Where, B).
