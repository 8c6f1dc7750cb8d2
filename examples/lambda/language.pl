% Lambda: integers and first-class functions. A program is an expression, and its value is printed.

:- language(lambda, [extensions(['.lambda']), check(check)]).
:- tokens([name, integer, line_comment(--)]).

program(E) --> expression(E).

expression(E) --> located(form, E).

% A function knows its own name, and so may call itself.
form(let(Name, E, Body)) --> [let, name(Name)], !, definition(Name, =, E), [in], expression(Body).
form(E)                  --> [fun], !, function('', ->, E).
form(if(Test, Yes, No))  --> [if], !, expression(Test), [then], expression(Yes), [else], expression(No).
form(E) --> operators(application, [none([=, <>, <, <=, >, >=]), left([+, -]), left([*, /, '%']), prefix([-])], E).

definition(Self, Sign, E) --> ( [Sign] -> expression(E) ; function(Self, Sign, E) ).
function(Self, Sign, function(Where, Self, Name, Body)) --> here(Where), [name(Name)], definition('', Sign, Body).

application(E) --> here(Where), operand(Function), arguments(Where, Function, E).

arguments(Where, Function, E) --> operand(Argument), !, arguments(Where, apply(Where, Function, Argument), E).
arguments(_, E, E)            --> [].

operand(number(Where, N))      --> here(Where), [integer(N)].
operand(variable(Where, Name)) --> here(Where), [name(Name)].
operand(E)                     --> ['('], form(E), [')'].

:- symbols([->]).

:- semantics([integers, io, environments, trees, diagnostics]).

% The check numbers the functions. A closure then holds a number and values, and no syntax.
check(E, program(E, Codes)) -->
    { findall(Where-Name, free(E, Name, Where), Unbound) },
    foldl(undefined, Unbound),
    { findall(Function, ( Function = function(_, _, _, _), subtree(Function, E) ), Functions) },
    { findall(Code, code(Functions, Code), Codes) }.

code(Functions, code(Where, N, Names, Function)) :-
    nth1(N, Functions, Function), arg(1, Function, Where), free_names(Function, Names).

undefined(Where-Name) --> error(Where, undefined, Name, ['\'', Name, '\' is not defined']).

free_names(E, Names) :- findall(Name, free(E, Name, _), All), sort(All, Names).

% X occurs free at the position At.
free(variable(At, X), X, At)               :- !.
free(let(Name, E, Body), X, At)            :- !, ( free(E, X, At) ; free(Body, X, At), X \== Name ).
free(function(_, Self, Name, Body), X, At) :- !, free(Body, X, At), X \== Name, X \== Self.
free(E, X, At)                             :- compound(E), E =.. [_|Parts], member(Part, Parts), free(Part, X, At).

program(program(E, Codes)) -->
    { value(E, [], Codes, V), ( integer(V) -> print_integer(V) ; print_text('<function>') ) }.

value(at(_, E), Env, Codes, V)            :- value(E, Env, Codes, V).
value(number(Where, N), _, _, V)          :- exact(N, V, Where).
value(variable(Where, Name), Env, _, V)   :- lookup(Name, Env, V, Where).
value(let(Name, E, Body), Env, Codes, V)  :- value(E, Env, Codes, A), value(Body, [Name-A|Env], Codes, V).
value(unary(Op, Where, E), Env, Codes, V) :- value(E, Env, Codes, A), operation(Op, A, V, Where).
value(binary(Op, Where, L, R), Env, Codes, V) :-
    value(L, Env, Codes, A), value(R, Env, Codes, B), operation(Op, A, B, V, Where).
value(if(Test, Yes, No), Env, Codes, V) :-
    value(Test, Env, Codes, A), ( A == 0 -> value(No, Env, Codes, V) ; value(Yes, Env, Codes, V) ).
value(function(Where, _, _, _), Env, Codes, closure(N, Values)) :-
    memberchk(code(Where, N, Names, _), Codes), capture(Names, Env, Values, Where).
value(apply(Where, F, E), Env, Codes, V) :-
    value(F, Env, Codes, Closure), value(E, Env, Codes, A),
    (   Closure = closure(N, Values) -> apply(Codes, N, Values, A, Codes, V) ; fault(Where, 'not a function') ).

% Trying each function in turn keeps its body known at compile time, though the closure is not.
apply([], _, _, _, _, _) :- fault(1:1, 'not a function').
apply([code(_, Here, Names, function(_, Self, Name, Body))|Others], N, Values, A, Codes, V) :-
    (   N == Here
    ->  bind(Names, Values, [], Env), value(Body, [Name-A, Self-closure(N, Values)|Env], Codes, V)
    ;   apply(Others, N, Values, A, Codes, V)
    ).

% The debugger finds the environment in the goal at which it has stopped.
:- variables(scope//2).
:- expressions(expression//1, value_in//3).

scope(context(_, _, Goal), Env)     --> { arg(2, Goal, Env) }.
value_in(context(_, _, Goal), E, V) --> { arg(2, Goal, Env), arg(3, Goal, Codes), value(E, Env, Codes, V) }.
