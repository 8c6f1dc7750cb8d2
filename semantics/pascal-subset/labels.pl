% The static semantics: find what each label stands for, and check the jumps. Each semantics has its own check_jump//3.

%!  check(+Commands, -Program)// is det.
check(Commands, program(Commands, Labels)) -->
    { marks(Commands, stop, Marks, []), partition(is_label, Marks, Defined, Jumps) },
    distinct_labels(Defined, [], Labels),
    { pairs_keys_values(Labels, Names, _) },
    jumps(Jumps, Names).

%!  marks(+Commands, +Continuation)// is det.
%   Lists label(Position, Name, Continuation) and jump(Position, Jump), in the order of the text.
marks([], _) --> [].
marks([at(Where, Command)|Rest], K) --> marks(Command, Where, Rest, K), marks(Rest, K).

marks(skip, _, _, _)                 --> [].
marks(break(_), _, _, _)             --> [].
marks(label(Name, at(Inner, Command)), Where, Rest, K) -->
    [label(Where, Name, then([at(Inner, Command)|Rest], K))], marks(Command, Inner, Rest, K).
marks(assign(_, _), _, _, _)         --> [].
marks(while(Test, Body), _, Rest, K) --> marks(Body, again(Test, Body, then(Rest, K))).
marks(if(_, Yes, No), _, Rest, K)    --> marks(Yes, then(Rest, K)), marks(No, then(Rest, K)).
marks(goto(Label), Where, _, _)      --> [jump(Where, goto(Label))].
marks(abort, Where, _, _)            --> [jump(Where, abort)].

is_label(label(_, _, _)).

distinct_labels([], Labels, Labels) --> [].
distinct_labels([label(Where, Name, K)|Defined], Labels0, Labels) -->
    (   { memberchk(Name-_, Labels0) }
    ->  error(Where, duplicate, Name, ['the label \'', Name, '\' is defined twice'])
    ;   []
    ),
    distinct_labels(Defined, [Name-K|Labels0], Labels).

jumps([], _) --> [].
jumps([jump(Where, Jump)|Jumps], Names) --> check_jump(Where, Jump, Names), jumps(Jumps, Names).
