% Maps, sets, lists, arrays and strings. Maps and sets keep the order in which they were filled.

%!  map(+Name, +Pairs, +Operands, -Value, +Where) is det.
map('__get', Pairs, [Key], V, _)                   :- !, binding(Pairs, Key, '__empty', V).
map('__put', Pairs, [Key, Value], '__map'(New), _) :- !, rebound(Pairs, Key, Value, New).
map('__remove', Pairs, [Key], '__map'(New), _)     :- !, unbound(Pairs, Key, New).
map('__card', Pairs, [], '__int32'(N), _)          :- !, length(Pairs, N).
map(Name, Pairs, Rest, _, Where)                   :- inapplicable(Name, ['__map'(Pairs)|Rest], Where).

%!  binding(+Pairs, +Key, +Default, -Value) is det.
binding([], _, Default, Default).
binding([Own-Value|Pairs], Key, Default, V) :- ( Own = Key -> V = Value ; binding(Pairs, Key, Default, V) ).

%!  rebound(+Pairs0, +Key, +Value, -Pairs) is det.
rebound([], Key, Value, [Key-Value]).
rebound([Own-Old|Pairs], Key, Value, New) :-
    ( Own = Key -> New = [Own-Value|Pairs] ; New = [Own-Old|Rest], rebound(Pairs, Key, Value, Rest) ).

unbound([], _, []).
unbound([Own-Old|Pairs], Key, New) :- ( Own = Key -> New = Pairs ; New = [Own-Old|Rest], unbound(Pairs, Key, Rest) ).

%!  set(+Name, +Items, +Operands, -Value, +Where) is det.
set('__card', A, [], '__int32'(N), _)              :- !, length(A, N).
set('__get', A, [Item], V, _)                      :- !, ( memberchk(Item, A) -> V = Item ; V = '__empty' ).
set('__put', A, [Item], V, Where)                  :- !, set('__unite', A, ['__set'([Item])], V, Where).
set('__remove', A, [Item], '__set'(C), _)          :- !, without(A, [Item], C).
set('__unite', A, ['__set'(B)], '__set'(C), _)     :- !, without(B, A, New), append(A, New, C).
set('__intersect', A, ['__set'(B)], '__set'(C), _) :- !, without(A, B, Own), without(A, Own, C).
set('__diff', A, ['__set'(B)], '__set'(C), _)      :- !, without(A, B, C).
set(Name, A, Rest, _, Where)                       :- inapplicable(Name, ['__set'(A)|Rest], Where).

without([], _, []).
without([Item|Items], Others, Left) :-
    ( memberchk(Item, Others) -> Left = Rest ; Left = [Item|Rest] ), without(Items, Others, Rest).

%!  sequence(+Name, +Type, +Items, +Operands, -Value, +Where) is det.
sequence('__card', _, A, [], '__int32'(N), _) :- !, length(A, N).
sequence('__get', '__list', A, ['__int32'(I)], V, _)                     :- !, item(A, I, V).
sequence('__get', '__array', A, ['__int32'(I)], V, Where) :-
    !, spliced(A, I, 1, [], _, Where), item(A, I, V).
sequence('__put', '__list', A, [Item], '__list'(C), _)                   :- !, append(A, [Item], C).
sequence('__put', '__list', A, ['__int32'(I), Item], '__list'(C), Where) :- !, spliced(A, I, 0, [Item], C, Where).
sequence('__put', '__array', A, ['__int32'(I), X], '__array'(C), Where)  :- !, spliced(A, I, 1, [X], C, Where).
sequence('__remove', '__list', A, ['__int32'(I)], '__list'(C), Where)    :- !, spliced(A, I, 1, [], C, Where).
sequence('__cat', '__list', A, ['__list'(B)], '__list'(C), _)            :- !, append(A, B, C).
sequence('__prefix', Type, A, ['__int32'(I)], V, Where)                  :- !, cut(A, I, C, _, Where), V =.. [Type, C].
sequence('__suffix', Type, A, ['__int32'(I)], V, Where)                  :- !, cut(A, I, _, C, Where), V =.. [Type, C].
sequence(Name, Type, A, Rest, _, Where) :-
    First =.. [Type, A], inapplicable(Name, [First|Rest], Where).

%!  item(+Items, +Index, -Value) is det.
item([], _, '__empty').
item([Item|Items], Index, V) :- ( Index =:= 0 -> V = Item ; Next is Index - 1, item(Items, Next, V) ).

%!  spliced(+Items0, +Index, +Count, +New, -Items, +Where) is det.
%   Replaces Count items from Index on.
spliced(Items, Index, Count, New, Result, Where) :-
    cut(Items, Index, Front, Rest, Where),
    cut(Rest, Count, _, Back, Where),
    append(New, Back, End),
    append(Front, End, Result).

cut(Items, Count, Front, Back, Where) :-
    (   Count =:= 0 -> Front = [], Back = Items
    ;   Items = [Item|Rest] -> Front = [Item|Others], Left is Count - 1, cut(Rest, Left, Others, Back, Where)
    ;   fault(unknown, ['an index is out of range, in ', Where])
    ).

%!  string(+Name, +Text, +Operands, -Value, +Where) is det.
string('__card', A, [], '__int32'(N), _)                    :- !, atom_length(A, N).
string('__cat', A, ['__string'(B)], '__string'(C), _)       :- !, atomic_list_concat([A, B], C).
string('__get', A, ['__int32'(I)], '__char'(C), Where) :-
    !, cut_text(A, I, _, Back, Where), cut_text(Back, 1, C, _, Where).
string('__prefix', A, ['__int32'(I)], '__string'(C), Where) :- !, cut_text(A, I, C, _, Where).
string('__suffix', A, ['__int32'(I)], '__string'(C), Where) :- !, cut_text(A, I, _, C, Where).
string(Name, A, Rest, _, Where) :- inapplicable(Name, ['__string'(A)|Rest], Where).

:- residual(cut_text/5).
cut_text(Text, Count, Front, Back, Where) :-
    atom_chars(Text, Chars),
    cut(Chars, Count, Before, After, Where),
    atom_chars(Front, Before),
    atom_chars(Back, After).
