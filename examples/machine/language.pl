% Machine: states, counters and guarded transitions. Each visible character of the input is an event.

:- language(machine, [extensions(['.machine']), check(check)]).
:- tokens([name, integer, string, line_comment(#)]).

program([First|States]) --> state(First), many(state, States).

state(state(Name, Transitions)) --> [state, name(Name)], many(located(transition), Transitions).

transition(on(Event, Guard, Actions, Target)) -->
    [on], event(Event), maybe(guard, number(0:0, 1), Guard), maybe(actions, [], Actions), [goto], target(Target).

event(Byte) -->
    here(Where), [string(Text)],
    (   { atom_codes(Text, [Byte]), Byte > 32, Byte < 127 } -> [] ; refuse(Where, 'an event is one character') ).

guard(E)                    --> [when], expression(E).
actions(Actions)            --> [do], separated(located(action), ',', Actions).
target(target(Where, Name)) --> here(Where), [name(Name)].

action(assign(Name, E)) --> [name(Name), :=], expression(E).
action(say(Text))       --> [say, string(Text)].
action(print(E))        --> [say], expression(E).

expression(E) --> operators(operand, [none([=, <>, <, <=, >, >=]), left([+, -]), left([*, /])], E).

operand(number(Where, N)) --> here(Where), [integer(N)].
operand(counter(Name))    --> [name(Name)].
operand(E)                --> ['('], expression(E), [')'].

:- semantics([store, integers, io, trees, diagnostics]).

check(States, States) -->
    { findall(Name, member(state(Name, _), States), Names),
      findall(Where-Name, ( subtree(target(Where, Name), States), \+ memberchk(Name, Names) ), Unknown) },
    foldl(unknown(Names), Unknown).

unknown(Names, Where-Name) -->
    { suggestion(Name, Names, Hint) }, error(Where, undefined, Name, ['there is no state \'', Name, '\'', Hint]).

% The machine starts in its first state, and stops at the end of the input.
program([state(Name, Transitions)|States]) --> wait(Name, [state(Name, Transitions)|States]).

wait(Name, States) -->
    { memberchk(state(Name, Transitions), States), read_visible(Event) },
    (   { Event < 0 } -> { print_text(Name) } ; react(Transitions, Event, Name, States) ).

% The first transition that applies is taken. An event that has none is ignored.
react([], _, Name, States) --> wait(Name, States).
react([Transition|Others], Event, Name, States) --> try(Transition, Others, Event, Name, States).

try(at(_, Transition), Others, Event, Name, States) --> try(Transition, Others, Event, Name, States).
try(on(Wanted, Guard, Actions, target(_, Next)), Others, Event, Name, States) -->
    (   { Event == Wanted } -> expression(Guard, V) ; { V = 0 } ),
    (   { V == 0 } -> react(Others, Event, Name, States) ; foldl(action, Actions), wait(Next, States) ).

action(at(_, Action))   --> action(Action).
action(assign(Name, E)) --> expression(E, V), update(Name, V).
action(say(Text))       --> { print_text(Text) }.
action(print(E))        --> expression(E, V), { print_integer(V) }.

expression(number(Where, N), V)        --> { exact(N, V, Where) }.
expression(counter(Name), V)           --> access(Name, V).
expression(binary(Op, Where, L, R), V) --> expression(L, A), expression(R, B), { operation(Op, A, B, V, Where) }.
