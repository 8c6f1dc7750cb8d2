% Imp: integer variables, loops, input and output.

:- language(imp, [extensions(['.imp'])]).
:- tokens([name, integer, string, line_comment('//')]).

program(Statements) --> blocks(located(statement), [], Statements).

statement(assign(Name, E))   --> [name(Name), =], expression(E), [;].
statement(if(Test, Yes, No)) --> [if], expression(Test), block(Yes), maybe(otherwise, [], No).
statement(while(Test, Body)) --> [while], expression(Test), block(Body).
statement(read(Where, Name)) --> here(Where), [read, name(Name), ;].
statement(say(Text))         --> [print, string(Text), ;].
statement(print(E))          --> [print], expression(E), [;].

otherwise(Statements) --> [else], block(Statements).
block(Statements)     --> ['{'], blocks(located(statement), [until(['}'])], Statements), ['}'].

expression(E) -->
    operators(operand, [left([or]), left([and]), prefix([not]), none([==, '!=', <, <=, >, >=]),
                        left([+, -]), left([*, /, '%']), prefix([-])], E).

operand(number(Where, N)) --> here(Where), [integer(N)].
operand(variable(Name))   --> [name(Name)].
operand(E)                --> ['('], expression(E), [')'].

:- semantics([store, integers, io]).

program(Statements) --> statements(Statements).

statements([]) --> [].
statements([Statement|Statements]) --> statement(Statement), statements(Statements).

statement(at(_, Statement))  --> statement(Statement).
statement(assign(Name, E))   --> expression(E, V), update(Name, V).
statement(if(Test, Yes, No)) --> expression(Test, V), ( { V == 0 } -> statements(No) ; statements(Yes) ).
statement(while(Test, Body)) -->
    expression(Test, V), ( { V == 0 } -> [] ; statements(Body), statement(while(Test, Body)) ).
statement(read(Where, Name)) --> { read_integer(V, Where) }, update(Name, V).
statement(say(Text))         --> { print_text(Text) }.
statement(print(E))          --> expression(E, V), { print_integer(V) }.

expression(number(Where, N), V)        --> { exact(N, V, Where) }.
expression(variable(Name), V)          --> access(Name, V).
expression(unary(Op, Where, E), V)     --> expression(E, A), { operation(Op, A, V, Where) }.
expression(binary(Op, Where, L, R), V) --> expression(L, A), right_operand(Op, A, R, V, Where).

right_operand(and, A, R, V, _)    --> !, ( { A == 0 } -> { V = 0 } ; expression(R, V) ).
right_operand(or, A, R, V, _)     --> !, ( { A == 0 } -> expression(R, V) ; { V = A } ).
right_operand(Op, A, R, V, Where) --> expression(R, B), { operation(Op, A, B, V, Where) }.
