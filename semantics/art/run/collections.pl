% Maps, sets, lists, arrays and strings. Maps and sets keep the order in which they were filled.

map('__get', Pairs, [Key], V, _)                    :- !, binding(Pairs, Key, '__empty', V).
map('__put', Pairs, [Key, Value], '__map'(New), _)  :- !, rebound(Pairs, Key, Value, New).
map('__remove', Pairs, [Key], '__map'(New), _)      :- !, unbound(Pairs, Key, New).
map('__card', Pairs, [], '__int32'(N), _)           :- !, length(Pairs, N).
map(Name, Pairs, Rest, _, W)                        :- inapplicable(Name, ['__map'(Pairs)|Rest], W).

binding([], _, Default, Default).
binding([Own-Value|Pairs], Key, Default, V) :- ( Own = Key -> V = Value ; binding(Pairs, Key, Default, V) ).

rebound([], Key, Value, [Key-Value]).
rebound([Own-Old|Pairs], Key, Value, New) :-
    ( Own = Key -> New = [Own-Value|Pairs] ; New = [Own-Old|Rest], rebound(Pairs, Key, Value, Rest) ).

unbound([], _, []).
unbound([Own-Old|Pairs], Key, New) :- ( Own = Key -> New = Pairs ; New = [Own-Old|Rest], unbound(Pairs, Key, Rest) ).

set('__card', A, [], '__int32'(N), _)              :- !, length(A, N).
set('__get', A, [Item], V, _)                      :- !, ( memberchk(Item, A) -> V = Item ; V = '__empty' ).
set('__put', A, [Item], V, W)                      :- !, set('__unite', A, ['__set'([Item])], V, W).
set('__remove', A, [Item], '__set'(C), _)          :- !, without(A, [Item], C).
set('__unite', A, ['__set'(B)], '__set'(C), _)     :- !, without(B, A, New), append(A, New, C).
set('__intersect', A, ['__set'(B)], '__set'(C), _) :- !, without(A, B, Own), without(A, Own, C).
set('__diff', A, ['__set'(B)], '__set'(C), _)      :- !, without(A, B, C).
set(Name, A, Rest, _, W)                           :- inapplicable(Name, ['__set'(A)|Rest], W).

without([], _, []).
without([Item|Items], Others, Left) :-
    ( memberchk(Item, Others) -> Left = Rest ; Left = [Item|Rest] ), without(Items, Others, Rest).

sequence('__card', _, A, [], '__int32'(N), _)                        :- !, length(A, N).
sequence('__get', '__list', A, ['__int32'(I)], V, _)                 :- !, item(A, I, V).
sequence('__get', '__array', A, ['__int32'(I)], V, W)                :- !, spliced(A, I, 1, [], _, W), item(A, I, V).
sequence('__put', '__list', A, [Item], '__list'(C), _)               :- !, append(A, [Item], C).
sequence('__put', '__list', A, ['__int32'(I), Item], '__list'(C), W) :- !, spliced(A, I, 0, [Item], C, W).
sequence('__put', '__array', A, ['__int32'(I), X], '__array'(C), W)  :- !, spliced(A, I, 1, [X], C, W).
sequence('__remove', '__list', A, ['__int32'(I)], '__list'(C), W)    :- !, spliced(A, I, 1, [], C, W).
sequence('__cat', '__list', A, ['__list'(B)], '__list'(C), _)        :- !, append(A, B, C).
sequence('__prefix', Type, A, ['__int32'(I)], V, W)                  :- !, cut(A, I, C, _, W), V =.. [Type, C].
sequence('__suffix', Type, A, ['__int32'(I)], V, W)                  :- !, cut(A, I, _, C, W), V =.. [Type, C].
sequence(Name, Type, A, Rest, _, W) :-
    First =.. [Type, A], inapplicable(Name, [First|Rest], W).

item([], _, '__empty').
item([Item|Items], Index, V) :- ( Index =:= 0 -> V = Item ; Next is Index - 1, item(Items, Next, V) ).

% Replaces Count items from Index on.
spliced(Items, Index, Count, New, Result, W) :-
    cut(Items, Index, Front, Rest, W), cut(Rest, Count, _, Back, W), append(New, Back, End), append(Front, End, Result).

cut(Items, Count, Front, Back, W) :-
    (   Count =:= 0 -> Front = [], Back = Items
    ;   Items = [Item|Rest] -> Front = [Item|Others], Left is Count - 1, cut(Rest, Left, Others, Back, W)
    ;   fault(unknown, ['an index is out of range, in ', W])
    ).

string('__card', A, [], '__int32'(N), _)              :- !, atom_length(A, N).
string('__cat', A, ['__string'(B)], '__string'(C), _) :- !, atomic_list_concat([A, B], C).
string('__get', A, ['__int32'(I)], '__char'(C), W)    :- !, cut_text(A, I, _, Back, W), cut_text(Back, 1, C, _, W).
string('__prefix', A, ['__int32'(I)], '__string'(C), W) :- !, cut_text(A, I, C, _, W).
string('__suffix', A, ['__int32'(I)], '__string'(C), W) :- !, cut_text(A, I, _, C, W).
string(Name, A, Rest, _, W)                           :- inapplicable(Name, ['__string'(A)|Rest], W).

:- residual(cut_text/5).
cut_text(Text, Count, Front, Back, W) :-
    atom_chars(Text, Chars), cut(Chars, Count, Before, After, W), atom_chars(Front, Before), atom_chars(Back, After).
