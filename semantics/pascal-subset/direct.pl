% Direct semantics: the meaning of a command is a change of the store.

%!  program(+Program, +X, +Y, -Z)// is det.
program(program(Commands, _), X, Y, Z) --> update(x, X), update(y, Y), commands(Commands), access(z, Z).

%!  commands(+Commands)// is det.
commands([]) --> [].
commands([Command|Commands]) --> command(Command), commands(Commands).

%!  command(+Command)// is det.
command(at(_, Command))     --> command(Command).
command(skip)               --> [].
command(break(_))           --> [].
command(label(_, Command))  --> command(Command).
command(assign(Name, E))    --> expression(E, Value), update(Name, Value).
command(while(Test, Body))  --> while(Test, Body).
command(if(Test, Yes, No))  --> condition(Test, Truth), ( { Truth == true } -> commands(Yes) ; commands(No) ).

while(Test, Body) --> condition(Test, Truth), ( { Truth == true } -> commands(Body), while(Test, Body) ; [] ).

:- memo(while(static, static)).

%!  check_jump(+Position, +Jump, +Labels)// is det.
%   A change of the store cannot say where control goes next.
check_jump(Where, Jump, _) -->
    { functor(Jump, Word, _) },
    error(Where, unsupported, [], ['the direct semantics has no \'', Word, '\'; use --semantics continuation']).
