% A small language to start from: assignments, sums and printing.

:- language(starter).
:- tokens([name, integer, line_comment(#)]).

program(Statements) --> blocks(located(statement), [separator(;)], Statements).

statement(assign(Name, E)) --> [name(Name), =], expression(E).
statement(print(E))        --> [print], expression(E).

expression(E) --> operators(operand, [left([+, -]), left([*, /])], E).

operand(number(Where, N)) --> here(Where), [integer(N)].
operand(variable(Name))   --> [name(Name)].
operand(E)                --> ['('], expression(E), [')'].

:- semantics([store, integers, io]).

program(Statements) --> statements(Statements).

statements([]) --> [].
statements([Statement|Statements]) --> statement(Statement), statements(Statements).

statement(at(_, Statement)) --> statement(Statement).
statement(assign(Name, E))  --> expression(E, V), update(Name, V).
statement(print(E))         --> expression(E, V), { print_integer(V) }.

expression(number(Where, N), V)        --> { exact(N, V, Where) }.
expression(variable(Name), V)          --> access(Name, V).
expression(binary(Op, Where, L, R), V) --> expression(L, A), expression(R, B), { operation(Op, A, B, V, Where) }.
