% The list predicates that every grammar and semantics may use, and may replace with its own.

%!  findall(+Template, :Goal, -Answers) is det.
findall(Template, Goal, Answers) :-
    '$open_bag'(Bag),
    ( call(Goal), '$add_to_bag'(Bag, Template), fail ; '$close_bag'(Bag, Answers) ).

%!  forall(:Condition, :Action) is semidet.
forall(Condition, Action) :- \+ ( call(Condition), \+ call(Action) ).

%!  phrase(:Body, ?List) is nondet.
phrase(Body, List) :- phrase(Body, List, []).

%!  between(+Low, +High, ?N) is nondet.
between(Low, High, N) :- integer(N), !, Low =< N, N =< High.
between(Low, High, N) :- Low =:= High, !, N = Low.
between(Low, High, N) :- Low < High, ( N = Low ; Next is Low + 1, between(Next, High, N) ).

%!  numlist(+Low, +High, -List) is semidet.
numlist(Low, High, List) :- Low =< High, findall(N, between(Low, High, N), List).

%!  member(?Item, ?List) is nondet.
member(Item, [First|Rest]) :- '$member'(Rest, First, Item).

'$member'(_, Item, Item).
'$member'([Next|Rest], _, Item) :- '$member'(Rest, Next, Item).

%!  append(?Front, ?Back, ?Whole) is nondet.
append([], Back, Back).
append([Item|Front], Back, [Item|Whole]) :- append(Front, Back, Whole).

%!  append(+Lists, -Whole) is det.
append([], []).
append([List|Lists], Whole) :- append(List, Rest, Whole), append(Lists, Rest).

%!  select(?Item, ?List, ?Others) is nondet.
select(Item, [Item|Others], Others).
select(Item, [First|List], [First|Others]) :- select(Item, List, Others).

%!  reverse(+List, -Reversed) is det.
reverse(List, Reversed) :- '$reverse'(List, [], Reversed).

'$reverse'([], Reversed, Reversed).
'$reverse'([Item|List], Done, Reversed) :- '$reverse'(List, [Item|Done], Reversed).

%!  last(+List, -Last) is semidet.
last([First|Rest], Last) :- '$last'(Rest, First, Last).

'$last'([], Last, Last).
'$last'([Next|Rest], _, Last) :- '$last'(Rest, Next, Last).

%!  nth0(?Index, +List, ?Item) is nondet.
%!  nth1(?Index, +List, ?Item) is nondet.
nth0(Index, List, Item) :- '$nth'(List, 0, Index, Item).
nth1(Index, List, Item) :- '$nth'(List, 1, Index, Item).

'$nth'([First|Rest], Here, Index, Item) :-
    (   Index == Here
    ->  Item = First
    ;   Index = Here, Item = First
    ;   Next is Here + 1, '$nth'(Rest, Next, Index, Item)
    ).

%!  sum_list(+Numbers, -Sum) is det.
%!  max_list(+Numbers, -Max) is semidet.
%!  min_list(+Numbers, -Min) is semidet.
sum_list(Numbers, Sum) :- '$accumulate'(Numbers, +, 0, Sum).
max_list([First|Numbers], Max) :- '$accumulate'(Numbers, max, First, Max).
min_list([First|Numbers], Min) :- '$accumulate'(Numbers, min, First, Min).

'$accumulate'([], _, Result, Result).
'$accumulate'([Number|Numbers], Function, Result0, Result) :-
    Expression =.. [Function, Result0, Number],
    Result1 is Expression,
    '$accumulate'(Numbers, Function, Result1, Result).

%!  maplist(:Goal, ?List...) is nondet.
maplist(Goal, As)         :- '$maplist'(As, Goal).
maplist(Goal, As, Bs)     :- '$maplist'(As, Bs, Goal).
maplist(Goal, As, Bs, Cs) :- '$maplist'(As, Bs, Cs, Goal).

'$maplist'([], _).
'$maplist'([A|As], Goal) :- call(Goal, A), '$maplist'(As, Goal).

'$maplist'([], [], _).
'$maplist'([A|As], [B|Bs], Goal) :- call(Goal, A, B), '$maplist'(As, Bs, Goal).

'$maplist'([], [], [], _).
'$maplist'([A|As], [B|Bs], [C|Cs], Goal) :- call(Goal, A, B, C), '$maplist'(As, Bs, Cs, Goal).

%!  foldl(:Goal, ?List..., +State0, -State) is nondet.
%   In a rule, foldl(Nonterminal, List) applies the nonterminal to each item in turn.
foldl(Goal, As, S0, S) :- '$foldl'(As, Goal, S0, S).
foldl(Goal, As, Bs, S0, S) :- '$foldl'(As, Bs, Goal, S0, S).

'$foldl'([], _, S, S).
'$foldl'([A|As], Goal, S0, S) :- call(Goal, A, S0, S1), '$foldl'(As, Goal, S1, S).

'$foldl'([], [], _, S, S).
'$foldl'([A|As], [B|Bs], Goal, S0, S) :- call(Goal, A, B, S0, S1), '$foldl'(As, Bs, Goal, S1, S).

%!  include(:Test, +List, -Passed) is det.
%!  exclude(:Test, +List, -Failed) is det.
%!  partition(:Test, +List, -Passed, -Failed) is det.
include(Test, List, Passed) :- '$partition'(List, Test, Passed, _).
exclude(Test, List, Failed) :- '$partition'(List, Test, _, Failed).
partition(Test, List, Passed, Failed) :- '$partition'(List, Test, Passed, Failed).

'$partition'([], _, [], []).
'$partition'([Item|List], Test, Passed, Failed) :-
    (   call(Test, Item)
    ->  Passed = [Item|Rest], '$partition'(List, Test, Rest, Failed)
    ;   Failed = [Item|Rest], '$partition'(List, Test, Passed, Rest)
    ).

%!  pairs_keys_values(?Pairs, ?Keys, ?Values) is det.
pairs_keys_values([], [], []).
pairs_keys_values([Key-Value|Pairs], [Key|Keys], [Value|Values]) :- pairs_keys_values(Pairs, Keys, Values).
