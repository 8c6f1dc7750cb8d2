% Continuation semantics: the meaning of a command is that of the rest of the run.
% A continuation is stop, then(Commands, Continuation), or again(Test, Body, Continuation) for a loop's next turn.
% Labels is a list of Label-Continuation.

%!  program(+Program, +X, +Y, -Z)// is det.
program(program(Commands, Labels), X, Y, Z) -->
    update(x, X), update(y, Y), commands(Commands, stop, Labels), access(z, Z).

%!  commands(+Commands, +Continuation, +Labels)// is det.
commands([], K, Labels)                 --> continue(K, Labels).
commands([Command|Commands], K, Labels) --> command(Command, Commands, K, Labels).

%!  command(+Command, +Following, +Continuation, +Labels)// is det.
command(at(_, Command), Rest, K, Labels)    --> command(Command, Rest, K, Labels).
command(skip, Rest, K, Labels)              --> commands(Rest, K, Labels).
command(break(_), Rest, K, Labels)          --> commands(Rest, K, Labels).
command(label(_, Command), Rest, K, Labels) --> continue(then([Command|Rest], K), Labels).
command(assign(Name, E), Rest, K, Labels)   --> expression(E, Value), update(Name, Value), commands(Rest, K, Labels).
command(while(Test, Body), Rest, K, Labels) --> while(Test, Body, then(Rest, K), Labels).
command(if(Test, Yes, No), Rest, K, Labels) -->
    condition(Test, Truth),
    ( { Truth == true } -> commands(Yes, then(Rest, K), Labels) ; commands(No, then(Rest, K), Labels) ).
command(goto(Label), _, _, Labels)          --> { memberchk(Label-K, Labels) }, continue(K, Labels).
command(abort, _, _, _)                     --> [].

while(Test, Body, K, Labels) -->
    condition(Test, Truth),
    ( { Truth == true } -> commands(Body, again(Test, Body, K), Labels) ; continue(K, Labels) ).

%!  continue(+Continuation, +Labels)// is det.
continue(stop, _)                      --> [].
continue(then(Commands, K), Labels)    --> join(Commands, K, Labels).
continue(again(Test, Body, K), Labels) --> while(Test, Body, K, Labels).

join(Commands, K, Labels) --> commands(Commands, K, Labels).

% Paths meet at the head of a loop, at a label and after a conditional. Each such place is compiled once.
:- memo(while(static, static, static, static)).
:- memo(join(static, static, static)).

%!  check_jump(+Position, +Jump, +Labels)// is det.
check_jump(_, abort, _) --> [].
check_jump(Where, goto(Label), Names) -->
    (   { memberchk(Label, Names) }
    ->  []
    ;   { suggestion(Label, Names, Hint) },
        error(Where, undefined, Label, ['there is no label \'', Label, '\''|Hint])
    ).
