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

task(visit(Place, Node, Wanted), Tasks, S, Fs, G, K) :- enter(Node, Place, [leave(Place, Wanted)|Tasks], S, Fs, G, K).
task(demand(Place, Node, Name), Tasks, S, Fs, G, K)  :- enter(Node, Place, [yield(Name)|Tasks], S, Fs, G, K).
task(leave(Place, Wanted), Tasks, S, [Own, Outer|Fs], G, K) :-
    moved(Own, 0, Wanted, Place, Outer, Frame), resume(Tasks, S, [Frame|Fs], G, K).
task(yield(Name), Tasks, S, [Own|Fs], G, K) :-
    binding(Own, 0:Name, '__done', Value), resume(Tasks, [Value|S], Fs, G, K).
task(get(Place, Name, Text), Tasks, S, [F|Fs], G, K) :-
    (   memberchk((Place:Name)-Value, F) -> perform(Tasks, [Value|S], [F|Fs], G, K)
    ;   fault(unknown, [Text, ' has no value yet'])
    ).
task(set(Place, Name), Tasks, [Value|S], [F|Fs], G, K) :-
    rebound(F, Place:Name, Value, F1), perform(Tasks, S, [F1|Fs], G, K).
task(note(Action, Names), Tasks, S, Fs, G, K) :- applying(Action, Names, G), perform(Tasks, S, Fs, G, K).
task(push(Value), Tasks, S, Fs, G, K)       :- perform(Tasks, [Value|S], Fs, G, K).
task(drop, Tasks, [_|S], Fs, G, K)          :- perform(Tasks, S, Fs, G, K).
task(global(Place), Tasks, S, Fs, G, K) :-
    Index is Place - 1, item(G, Index, Value), perform(Tasks, [Value|S], Fs, G, K).
task(assign(Place), Tasks, [Value|S], Fs, G, K) :-
    Index is Place - 1, spliced(G, Index, 1, [Value], G1, action), perform(Tasks, ['__done'|S], Fs, G1, K).
task(apply(Name, Count, Where), Tasks, S0, Fs, G, K) :-
    popped(Count, S0, [], Operands, S), operation(Name, Operands, Value, Where), perform(Tasks, [Value|S], Fs, G, K).
task(construct(Name, Count), Tasks, S0, Fs, G, K) :-
    popped(Count, S0, [], Operands, S), constructed(Name, Operands, Value), perform(Tasks, [Value|S], Fs, G, K).
task(branch(Yes, No), Tasks, [Value|S], Fs, G, K) :-
    (   Value = '__bool'(true) -> append(Yes, Tasks, Next), perform(Next, S, Fs, G, K)
    ;   Value = '__bool'(_) -> append(No, Tasks, Next), perform(Next, S, Fs, G, K)
    ;   type_name(Value, Type), fault(unknown, ['the test before ? or @ must be a __bool, not ', Type])
    ).
task(loop(Test, Body), Tasks, S, Fs, G, K) :-
    append(Body, [drop, loop(Test, Body)], Turn), append(Test, [branch(Turn, [])|Tasks], Next),
    resume(Next, S, Fs, G, K).
task(stop(Expected), _, _, [Frame], G, _) :- result(Frame, Value), conclude(Expected, [Value|G]).

enter(token(Value), _, Tasks, S, Fs, G, K) :- perform(Tasks, S, [[(0:v)-Value]|Fs], G, K).
enter(node(Number, Children), Place, Tasks, S, [F|Fs], G, K) :-
    moved(F, Place, all, 0, [], Inherited), call(K, Number, Children, Own),
    append(Own, Tasks, Next), perform(Next, S, [Inherited, F|Fs], G, K).

% Copies the wanted attributes of one place to another frame.
moved([], _, _, _, Frame, Frame).
moved([(Place:Name)-Value|Pairs], From, Wanted, To, Frame0, Frame) :-
    (   Place == From, ( Wanted == all -> true ; memberchk(Name, Wanted) ) -> rebound(Frame0, To:Name, Value, Frame1)
    ;   Frame1 = Frame0
    ),
    moved(Pairs, From, Wanted, To, Frame1, Frame).

popped(Count, Stack0, Operands0, Operands, Stack) :-
    (   Count =:= 0 -> Operands = Operands0, Stack = Stack0
    ;   Stack0 = [Top|Rest], Left is Count - 1, popped(Left, Rest, [Top|Operands0], Operands, Stack)
    ).

% The attributes of the start symbol.
result([], '__done') :- !.
result([_-Value], Value) :- !.
result(Frame, '__map'(Pairs)) :- maplist(unplaced, Frame, Pairs).

unplaced((_:Name)-Value, Name-Value).

conclude(Expected, Configuration) :-
    say(configuration(Configuration)), write_byte(10), as_expected(Expected, Configuration).
