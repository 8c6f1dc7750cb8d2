% Continuation semantics: the meaning of a statement is that of the rest of its routine. A continuation is one of
%   stop                       the routine returns
%   then(Statements, K)
%   turn(Loop, K)              the body of a loop has ended
%   test(Condition, Yes, No)   the rest of a condition
%   join(K)                    the same as K, where several paths meet

%!  execute(+Statement, +Continuation, +Environment)// is det.
execute(at(_, Statement), K, Env)        --> execute(Statement, K, Env).
execute(do(Effect), K, Env)              --> effect(Effect, Env), continue(K, Env).
execute(sequence(Statements), K, Env)    --> sequence(Statements, K, Env).
execute(if(Condition, Then, Else), K, Env) -->
    { joined(K, Join), otherwise(Else, Join, No) }, branch(Condition, then([Then], Join), No, Env).
execute(case(Select, Choices, Else), K, Env) -->
    effect(Select, Env), { joined(K, Join) }, execute(choices(Choices, Else), Join, Env).
execute(choices(Choices, Else), K, Env)  --> choice(Choices, Else, K, Env).
execute(common(Statement), K, Env)       --> meet(then([Statement], K), Env).
execute(while(Condition, Body), K, Env)  --> turn(while(Condition, Body), K, Env).
execute(repeat(Body, Condition), K, Env) --> meet(then([Body], turn(repeat(Body, Condition), K)), Env).
execute(for(First, Last, Loop), K, Env) -->
    value(First, Env, From), value(Last, Env, To), start_counting(Loop, From, To, K, Env).
execute(label(_, Statement), K, Env)     --> meet(then([Statement], K), Env).
execute(goto(Label), _, Env)             --> { Env = env(_, Labels), get_assoc(Label, Labels, K) }, meet(K, Env).
execute(break, K, Env)                   --> { innermost_loop(K, _, After) }, leave_loop(After, Env).
execute(continue, K, Env)                --> { innermost_loop(K, Loop, After) }, turn(Loop, After, Env).
execute(exit, _, _)                      --> [].

sequence([], K, Env)               --> continue(K, Env).
sequence([Statement|Rest], K, Env) --> { followed(Rest, K, Next) }, execute(Statement, Next, Env).

choice([], Else, K, Env) --> execute(Else, K, Env).
choice([Condition-Statement|Choices], Else, K, Env) -->
    branch(Condition, then([Statement], K), then([choices(Choices, Else)], K), Env).

%!  continue(+Continuation, +Environment)// is det.
continue(stop, _)                       --> [].
continue(then(Statements, K), Env)      --> sequence(Statements, K, Env).
continue(turn(Loop, K), Env)            --> turn(Loop, K, Env).
continue(test(Condition, Yes, No), Env) --> branch(Condition, Yes, No, Env).
continue(join(K), Env)                  --> meet(K, Env).

followed([], K, K).
followed([Statement|Rest], K, then([Statement|Rest], K)).

joined(K, Join) :- ( ( K = join(_) ; K = turn(_, _) ; K = stop ) -> Join = K ; Join = join(K) ).

% Each link of an else-if chain is compiled on its own, so that the chain may be of any length.
otherwise(Else, K, No) :- ( Else = at(_, if(_, _, _)) -> No = join(then([Else], K)) ; No = then([Else], K) ).

%!  meet(+Continuation, +Environment)// is det.
meet(K, Env) --> continue(K, Env).

leave_loop(K, Env) --> { joined(K, Join) }, continue(Join, Env).

start_counting(Loop, From, To, K, Env) -->
    { Loop = counting(Counter, Direction, Limit, Body) },
    ( { Limit = cell(Name) } -> update(Name, To) ; [] ),
    (   { reaches(Direction, From, To) }
    ->  assign(Counter, Env, From), meet(then([Body], turn(Loop, K)), Env)
    ;   leave_loop(K, Env)
    ).

% A counter is compared before it moves, so a loop may end at the last value of its type.
turn(while(Condition, Body), K, Env) -->
    { joined(K, After) }, branch(Condition, then([Body], turn(while(Condition, Body), K)), After, Env).
turn(repeat(Body, Condition), K, Env) -->
    { joined(K, After) }, branch(Condition, After, join(then([Body], turn(repeat(Body, Condition), K))), Env).
turn(counting(Counter, Direction, Limit, Body), K, Env) -->
    value(Counter, Env, Current),
    value(Limit, Env, Last),
    (   { short_of(Direction, Current, Last) }
    ->  { step(Direction, Current, Next) },
        assign(Counter, Env, Next),
        meet(then([Body], turn(counting(Counter, Direction, Limit, Body), K)), Env)
    ;   leave_loop(K, Env)
    ).

% Each place where paths meet is compiled once.
:- memo(meet(static, static)).
:- memo(turn(static, static, static)).

reaches(up, From, To)   :- From =< To.
reaches(down, From, To) :- From >= To.
reaches(unsigned(Direction), From, To) :-
    wrapped(int64, From xor To, Signs), ( Signs >= 0 -> reaches(Direction, From, To) ; reaches(Direction, To, From) ).

short_of(up, Current, Last)          :- Current < Last.
short_of(down, Current, Last)        :- Current > Last.
short_of(unsigned(_), Current, Last) :- Current =\= Last.

step(up, Current, Next)                  :- wrapped(int64, Current + 1, Next).
step(down, Current, Next)                :- wrapped(int64, Current - 1, Next).
step(unsigned(Direction), Current, Next) :- step(Direction, Current, Next).

innermost_loop(turn(Loop, K), Loop, K).
innermost_loop(then(_, K), Loop, After) :- innermost_loop(K, Loop, After).
innermost_loop(join(K), Loop, After)    :- innermost_loop(K, Loop, After).

%!  branch(+Condition, +Yes, +No, +Environment)// is det.
%   The right operand of and and or is evaluated only if it decides.
branch(compare(Relation, Left, Right), Yes, No, Env) --> !,
    value(Left, Env, A),
    value(Right, Env, B),
    ( { holds(Relation, A, B) } -> continue(Yes, Env) ; continue(No, Env) ).
branch(and(Left, Right), Yes, No, Env) --> !, { joined(No, Join) }, branch(Left, test(Right, Yes, Join), Join, Env).
branch(or(Left, Right), Yes, No, Env)  --> !, { joined(Yes, Join) }, branch(Left, Join, test(Right, Join, No), Env).
branch(not(Condition), Yes, No, Env)   --> !, branch(Condition, No, Yes, Env).
branch(after(Effects, Condition), Yes, No, Env) --> !, effects(Effects, Env), branch(Condition, Yes, No, Env).
branch(Condition, Yes, No, Env) -->
    value(Condition, Env, Truth), ( { Truth =\= 0 } -> continue(Yes, Env) ; continue(No, Env) ).

%!  labels(+Statement, +Continuation, +Labels0, -Labels) is det.
%   Adds the continuation of each label within a statement. The static checks do this once for each routine.
labels(at(_, Statement), K)        --> labels(Statement, K).
labels(label(Label, Statement), K, Labels0, Labels) :-
    put_assoc(Label, Labels0, then([Statement], K), Labels1), labels(Statement, K, Labels1, Labels).
labels(common(Statement), K)       --> labels(Statement, K).
labels(sequence([]), _)            --> [].
labels(sequence([Statement|Rest]), K) -->
    { followed(Rest, K, Next) }, labels(Statement, Next), labels(sequence(Rest), K).
labels(if(_, Then, Else), K)       --> { joined(K, Join) }, labels(Then, Join), labels(Else, Join).
labels(case(_, [], Else), K)       --> { joined(K, Join) }, labels(Else, Join).
labels(case(_, [_-Statement|Choices], Else), K) -->
    { joined(K, Join) }, labels(Statement, Join), labels(case(_, Choices, Else), K).
labels(while(Condition, Body), K)  --> labels(Body, turn(while(Condition, Body), K)).
labels(repeat(Body, Condition), K) --> labels(Body, turn(repeat(Body, Condition), K)).
labels(for(_, _, Loop), K)         --> { Loop = counting(_, _, _, Body) }, labels(Body, turn(Loop, K)).
labels(do(_), _)                   --> [].
labels(goto(_), _)                 --> [].
labels(break, _)                   --> [].
labels(continue, _)                --> [].
labels(exit, _)                    --> [].
