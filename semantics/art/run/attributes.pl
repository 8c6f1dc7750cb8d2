% Does the tasks that lower/attributes.pl makes. There is a stack of values, and a frame for each
% production under way: a list of Place:Attribute-Value, in which place 0 is the production's own symbol.

:- type(passing, ('__bool'(known) ; open)).
:- memo(resume(known, list(passing), list(list(known - passing)), list(open), static)).
:- memo(conclude(known, known)).
:- split(resume/5).
:- fallback(resume/5).

%!  resume(+Tasks, +Stack, +Frames, +Globals, +Key) is det.
%   Where paths meet.
resume(Tasks, Stack, Frames, Globals, Key) :- perform(Tasks, Stack, Frames, Globals, Key).

perform([Task|Tasks], Stack, Frames, Globals, Key) :- task(Task, Tasks, Stack, Frames, Globals, Key).

task(visit(Place, Node, Wanted), Tasks, Stack, Frames, Globals, Key) :-
    enter(Node, Place, [leave(Place, Wanted)|Tasks], Stack, Frames, Globals, Key).
task(demand(Place, Node, Name), Tasks, Stack, Frames, Globals, Key) :-
    enter(Node, Place, [yield(Name)|Tasks], Stack, Frames, Globals, Key).
task(leave(Place, Wanted), Tasks, Stack, [Own, Outer|Frames], Globals, Key) :-
    moved(Own, 0, Wanted, Place, Outer, Frame), resume(Tasks, Stack, [Frame|Frames], Globals, Key).
task(yield(Name), Tasks, Stack, [Own|Frames], Globals, Key) :-
    binding(Own, 0:Name, '__done', Value), resume(Tasks, [Value|Stack], Frames, Globals, Key).
task(get(Place, Name, Text), Tasks, Stack, [Frame|Frames], Globals, Key) :-
    (   memberchk((Place:Name)-Value, Frame)
    ->  perform(Tasks, [Value|Stack], [Frame|Frames], Globals, Key)
    ;   fault(unknown, [Text, ' has no value yet'])
    ).
task(set(Place, Name), Tasks, [Value|Stack], [Frame0|Frames], Globals, Key) :-
    rebound(Frame0, Place:Name, Value, Frame), perform(Tasks, Stack, [Frame|Frames], Globals, Key).
task(note(Action, Names), Tasks, Stack, Frames, Globals, Key) :-
    applying(Action, Names, Globals), perform(Tasks, Stack, Frames, Globals, Key).
task(push(Value), Tasks, Stack, Frames, Globals, Key)       :- perform(Tasks, [Value|Stack], Frames, Globals, Key).
task(drop, Tasks, [_|Stack], Frames, Globals, Key)          :- perform(Tasks, Stack, Frames, Globals, Key).
task(global(Place), Tasks, Stack, Frames, Globals, Key) :-
    Index is Place - 1, item(Globals, Index, Value), perform(Tasks, [Value|Stack], Frames, Globals, Key).
task(assign(Place), Tasks, [Value|Stack], Frames, Globals, Key) :-
    Index is Place - 1,
    spliced(Globals, Index, 1, [Value], Globals1, action),
    perform(Tasks, ['__done'|Stack], Frames, Globals1, Key).
task(apply(Name, Count, Where), Tasks, Stack0, Frames, Globals, Key) :-
    popped(Count, Stack0, [], Operands, Stack),
    operation(Name, Operands, Value, Where),
    perform(Tasks, [Value|Stack], Frames, Globals, Key).
task(construct(Name, Count), Tasks, Stack0, Frames, Globals, Key) :-
    popped(Count, Stack0, [], Operands, Stack),
    constructed(Name, Operands, Value),
    perform(Tasks, [Value|Stack], Frames, Globals, Key).
task(branch(Yes, No), Tasks, [Value|Stack], Frames, Globals, Key) :-
    (   Value = '__bool'(true) -> append(Yes, Tasks, Next), perform(Next, Stack, Frames, Globals, Key)
    ;   Value = '__bool'(_) -> append(No, Tasks, Next), perform(Next, Stack, Frames, Globals, Key)
    ;   type_name(Value, Type),
        fault(unknown, ['the test before ? or @ must be a __bool, not ', Type])
    ).
task(loop(Test, Body), Tasks, Stack, Frames, Globals, Key) :-
    append(Body, [drop, loop(Test, Body)], Turn), append(Test, [branch(Turn, [])|Tasks], Next),
    resume(Next, Stack, Frames, Globals, Key).
task(stop(Expected), _, _, [Frame], Globals, _) :- result(Frame, Value), conclude(Expected, [Value|Globals]).

enter(token(Value), _, Tasks, Stack, Frames, Globals, Key) :-
    perform(Tasks, Stack, [[(0:v)-Value]|Frames], Globals, Key).
enter(node(Number, Children), Place, Tasks, Stack, [Frame|Frames], Globals, Key) :-
    moved(Frame, Place, all, 0, [], Inherited),
    call(Key, Number, Children, Own),
    append(Own, Tasks, Next),
    perform(Next, Stack, [Inherited, Frame|Frames], Globals, Key).

% Copies the wanted attributes of one place to another frame.
moved([], _, _, _, Frame, Frame).
moved([(Place:Name)-Value|Pairs], From, Wanted, To, Frame0, Frame) :-
    (   Place == From,
        ( Wanted == all -> true ; memberchk(Name, Wanted) )
    ->  rebound(Frame0, To:Name, Value, Frame1)
    ;   Frame1 = Frame0
    ),
    moved(Pairs, From, Wanted, To, Frame1, Frame).

popped(Count, Stack0, Operands0, Operands, Stack) :-
    (   Count =:= 0
    ->  Operands = Operands0, Stack = Stack0
    ;   Stack0 = [Top|Rest],
        Left is Count - 1,
        popped(Left, Rest, [Top|Operands0], Operands, Stack)
    ).

% The attributes of the start symbol.
result([], '__done')          :- !.
result([_-Value], Value)      :- !.
result(Frame, '__map'(Pairs)) :- maplist(unplaced, Frame, Pairs).

unplaced((_:Name)-Value, Name-Value).

conclude(Expected, Configuration) :-
    say(configuration(Configuration)), write_byte(10), as_expected(Expected, Configuration).
