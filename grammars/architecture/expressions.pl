% The expressions of design rules and of queries. Each language adds connective/3: the tokens of its logical operators,
% and how tightly each binds, from 1 to 4.

:- label('an expression', [string(_), number(_), real(_), name(_), '(', '{', '[', <, /, -, !]).

%!  expression(-Tree)// is nondet.
expression(Tree) --> expression(0, Tree).

%!  expression(+Least, -Tree)// is nondet.
%   An expression whose operators all bind more tightly than Least.
expression(Least, Tree) --> operand(Left), operations(Least, Left, Tree).

operations(Least, Left, Tree) -->
    (   infix(Operator, Priority), { Priority > Least }
    ->  expression(Priority, Right),
        operations(Least, binary(Operator, Left, Right), Tree)
    ;   { Tree = Left }
    ).

infix(Operator, Priority) -->
    peek(Token), [_], ( { connective(Token, Operator, Priority) } -> [] ; operator(Token, Operator, Priority) ).

%!  operator(+Token, -Operator, -Priority)// is semidet.
operator(==, ==, 6)      --> [].
operator('!=', '!=', 6)  --> [].
operator(<, <, 7)        --> \+ peek(<).
operator(<=, <=, 7)      --> [].
operator(>, Operator, 7) --> ( peek(=) -> [_], { Operator = (>=) } ; { Operator = (>) } ).
operator(+, +, 8)        --> [].
operator(-, -, 8)        --> [].
operator(*, *, 9)        --> [].
operator(/, /, 9)        --> [].
operator('%', '%', 9)    --> [].

operand(Tree) -->
    (   [!] -> expression(5, Operand), { Tree = not(Operand) }
    ;   [-] -> operand(Operand), { Tree = minus(Operand) }
    ;   [/] -> path(Tree)
    ;   peek(name(Word)), [_], introduced(Word, Tree) -> []
    ;   primary(Primary), selections(Primary, Tree)
    ).

%!  introduced(+Word, -Tree)// is nondet.
introduced(forall, Tree)                      --> quantified(forall, Tree).
introduced(exists, Tree)                      --> existential(Tree).
introduced(select, select(Binder, Condition)) --> binder(Binder), ['|'], expression(Condition).
introduced(collect, collect(Item, binder(any, [Name], Filter, Set), Condition)) -->
    here(At),
    variable(Name),
    selections(name(At, Name), Item),
    filter(Filter), [in],
    expression(Set), ['|'],
    expression(Condition).

%!  existential(-Tree)// is nondet.
existential(Tree) --> ( peek(unique), [_], quantified(unique, Tree) -> [] ; quantified(exists, Tree) ).

quantified(Quantifier, quantified(Quantifier, Binders, Body)) -->
    separated(binder, ',', Binders), ['|'], expression(Body).

binder(binder(Choice, Names, Filter, Set)) -->
    ( peek(distinct), [_], \+ peek(in) -> { Choice = distinct } ; { Choice = any } ),
    separated(variable, ',', Names),
    filter(Filter), [in],
    expression(Set).

filter(Filter) -->
    (   peek(Mark), { memberchk(Mark, [:, ':!']) }
    ->  [_], property_type(Type), { Filter = only(Mark, Type) }
    ;   { Filter = all }
    ).

primary(Tree) -->
    here(At),
    (   literal(Value) -> { Tree = literal(Value) }
    ;   qualified_name(Path), peek('(')
    ->  [_], listed(expression, ')', Arguments), { Tree = call(At, Path, Arguments) }
    ;   variable(Name) -> { Tree = name(At, Name) }
    ;   ['('] -> expression(Inner), [')'], { Tree = parenthesised(Inner) }
    ;   ['{'] -> listed(expression, '}', Items), { braced(Items, Tree) }
    ;   [<] -> listed(expression(7), >, Items), { Tree = sequence(Items) }
    ;   ['['], bracketed(Tree)
    ).

braced([Tree], Tree) :- ( Tree = select(_, _) ; Tree = collect(_, _, _) ), !.
braced(Items, set(Items)).

selections(Owner, Tree) -->
    ( peek('.'), [_], name(Name) -> selections(dot(Owner, Name), Tree) ; { Tree = Owner } ).

path(path(Start, [First|Steps])) --> primary(Primary), selections(Primary, Start), step(start, First), steps(Steps).

steps(Steps) -->
    (   peek(Mark), { memberchk(Mark, [/, '.']) }, [_], move(Move)
    ->  step(Move, Step),
        { Steps = [Step|Rest] },
        steps(Rest)
    ;   { Steps = [] }
    ).

move(Move) --> ( ['...'] -> name(Name), { Move = every(Name) } ; name(Name), { Move = to(Name) } ).

step(Move, step(Move, Filter, Condition)) -->
    filter(Filter), ( peek('[') -> [_], expression(Condition), [']'] ; { Condition = literal(true) } ).
