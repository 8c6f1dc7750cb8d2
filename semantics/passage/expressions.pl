% Attribute rules and functions. An environment pairs variables with values, and attributes with cells.

:- memo(invoke(static, static, dynamic, dynamic, dynamic)).
:- memo(apply(static, dynamic, dynamic, dynamic, dynamic)).
:- call([equations/3, absence/2]).
:- residual([filled/5, no_equation/3]).

%!  value(+Expression, +Program, +Environment, -Value) is det.
value(at(_, Step), Program, Env, V) :- right_side(Step, Body), value(Body, Program, Env, V).
value(constant(V), _, _, V).
value(variable(Name), _, Env, V) :- bound(Env, Name, V).
value(attribute(Where, Attribute), Program, Env, V) :-
    bound(Env, Attribute, Cell),
    (   Cell == absent
    ->  absence(Attribute, Message), fault(Where, Message)
    ;   force(Program, Cell, V)
    ).
value(list(Items), Program, Env, Vs) :- values(Items, Program, Env, Vs).
value(binary(Where, Operator, Left, Right), Program, Env, V) :-
    value(Left, Program, Env, A), value(Right, Program, Env, B), operate(Operator, A, B, Where, V).
value(if(Where, Test, Then, Else), Program, Env, V) :-
    value(Test, Program, Env, Truth),
    must_be(truth, Truth, Where),
    ( Truth == true -> value(Then, Program, Env, V) ; value(Else, Program, Env, V) ).
value(call(Where, Function, Arguments), Program, Env, V) :-
    values(Arguments, Program, Env, Vs), called(Function, Program, Vs, Where, V).
value(closure(Function, Arguments), Program, Env, closure(Function, Vs)) :- values(Arguments, Program, Env, Vs).
value(hole, _, _, hole).
value(apply(Where, Callee, Arguments), Program, Env, V) :-
    value(Callee, Program, Env, Closure), values(Arguments, Program, Env, Vs), apply(Program, Closure, Vs, Where, V).

right_side(rule(_, _, Body), Body).
right_side(equation(_, Body), Body).

values([], _, _, []).
values([Expression|Expressions], Program, Env, [V|Vs]) :-
    value(Expression, Program, Env, V), values(Expressions, Program, Env, Vs).

%!  bound(+Pairs, +Key, -Value) is det.
bound([Here-Found|Pairs], Key, Value) :- ( Here == Key -> Value = Found ; bound(Pairs, Key, Value) ).

absence(in:Name, ['the context here has no attribute ', Name]).
absence(from(Label):Name, ['\'', Label, '\' returned no attribute ', Name]).

called(built_in(Name), _, Vs, Where, V) :- built_in(Name, Vs, Where, V).
called(defined(Name), Program, Vs, Where, V) :- begin_call(Name, Where), invoke(Name, Program, Vs, Where, V), end_call.

invoke(Name, Program, Vs, Where, V) :-
    equations(Name, Program, Equations), first_match(Equations, Name, Program, Vs, Where, V).

equations(Name, program(_, _, Functions), Equations) :- get_assoc(Name, Functions, function(_, Equations)).

first_match([], Name, _, Vs, Where, _) :- no_equation(Name, Vs, Where).
first_match([Equation|Equations], Name, Program, Vs, Where, V) :-
    Equation = at(_, equation(Pattern, _)),
    (   matches(Pattern, Vs, [], Env)
    ->  value(Equation, Program, Env, V)
    ;   first_match(Equations, Name, Program, Vs, Where, V)
    ).

matches(hole, _, Env, Env).
matches(variable(Name), V, Env, [Name-V|Env]).
matches(constant(Constant), V, Env, Env) :- V == Constant.
matches(cons(First, Rest), V, Env0, Env) :-
    V = [Head|Tail], matches(First, Head, Env0, Env1), matches(Rest, Tail, Env1, Env).

no_equation(Name, Vs, Where) :- brief(closure(defined(Name), Vs), Call), fault(Where, ['no equation matches ', Call]).

apply(Program, Closure, Given, Where, V) :-
    filled(Closure, Given, Where, Function, Vs),
    (   Function = built_in(Name)
    ->  built_in(Name, Vs, Where, V)
    ;   Function = defined(Key),
        Program = program(_, _, Functions),
        dispatch(Functions, Key, by_function(Vs, Where), Program, V)
    ).

by_function(Vs, Where, function(Name, _), Program, V) :- called(defined(Name), Program, Vs, Where, V).

filled(Closure, Given, Where, Function, Vs) :-
    must_be(function, Closure, Where),
    Closure = closure(Function, Slots),
    (   fill(Slots, Given, Filled)
    ->  Vs = Filled
    ;   brief(Closure, Text),
        wrong_count(Text, Slots, Given, Message),
        fault(Where, Message)
    ).

%!  fill(+Slots, +Given, -Filled) is semidet.
fill([], [], []).
fill([Slot|Slots], Given, [V|Vs]) :-
    ( Slot == hole -> Given = [V|Rest] ; V = Slot, Rest = Given ), fill(Slots, Rest, Vs).

%!  wrong_count(+Name, +Slots, +Given, -Message) is det.
wrong_count(Name, Slots, Given, ['\'', Name, '\' takes ', Wanted, ', not ', Count]) :-
    include(==(hole), Slots, Holes), counted(Holes, argument, Wanted), length(Given, Count).

%!  dispatch(+Assoc, +Key, :Action, +Program, -Value) is det.
%   Acts on the entry for a key that only a run gives. It is a search that the specialiser can unfold, so that each
%   entry is known in its own branch.
dispatch(nil, _, _, _, _) :- fail.
dispatch(node(Here, Entry, _, Left, Right), Key, Action, Program, V) :-
    (   Key == Here -> call(Action, Entry, Program, V)
    ;   Key @< Here -> dispatch(Left, Key, Action, Program, V)
    ;   dispatch(Right, Key, Action, Program, V)
    ).
