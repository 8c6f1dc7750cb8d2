% ART's value system.

%!  is_value(+Term, -Truth) is det.
is_value('__int32'(_), Truth) :- !, Truth = true.
is_value(Term, Truth) :-
    functor(Term, Name, _), types(Types), ( memberchk(Name, Types) -> Truth = true ; Truth = false ).

types(['__int32', '__done', '__bool', '__empty', '__bottom', '__char', '__intAP', '__real64', '__realAP', '__string',
       '__array', '__list', '__set', '__map', '__quote', '__blob', '__proc', '__adtprod', '__adtsum']).

%!  operation(+Name, +Operands, -Value, +Where) is det.
%   Where names the rule, for an error. The operands' outermost symbols choose the clause.
operation('__eq', [A, B], '__bool'(V), _) :- !, ( A = B -> V = true ; V = false ).
operation('__ne', [A, B], '__bool'(V), _) :- !, ( A = B -> V = false ; V = true ).
operation('__gt', [A, B], '__bool'(V), W) :- !, ranks(A, B, X, Y, '__gt', W), ( X > Y -> V = true ; V = false ).
operation('__lt', [A, B], '__bool'(V), W) :- !, ranks(A, B, X, Y, '__lt', W), ( X < Y -> V = true ; V = false ).
operation('__ge', [A, B], '__bool'(V), W) :- !, ranks(A, B, X, Y, '__ge', W), ( X >= Y -> V = true ; V = false ).
operation('__le', [A, B], '__bool'(V), W) :- !, ranks(A, B, X, Y, '__le', W), ( X =< Y -> V = true ; V = false ).
operation('__comp', [A, B], '__int32'(V), W) :- !,
    ranks(A, B, X, Y, '__comp', W), ( X < Y -> V = -1 ; X > Y -> V = 1 ; V = 0 ).
operation('__cast', [A, B], V, W)                 :- !, type_name(B, Type), cast(A, Type, V, W).
operation('__termArity', [Term], '__int32'(N), _) :- !, functor(Term, _, N).
operation('__termRoot', [Term], Name, _)          :- !, functor(Term, Name, _).
operation('__plugin', Operands, V, _)             :- !, ask_driver(Operands, V).
operation(Name, [First|Rest], V, W)               :- !, typed(First, Name, Rest, V, W).
operation(Name, [], _, W)                         :- inapplicable(Name, [], W).

typed('__int32'(A), Name, Rest, V, W)  :- !, int32(Name, A, Rest, V, W).
typed('__map'(A), Name, Rest, V, W)    :- !, map(Name, A, Rest, V, W).
typed('__bool'(A), Name, Rest, V, W)   :- !, bool(Name, A, Rest, V, W).
typed('__list'(A), Name, Rest, V, W)   :- !, sequence(Name, '__list', A, Rest, V, W).
typed('__array'(A), Name, Rest, V, W)  :- !, sequence(Name, '__array', A, Rest, V, W).
typed('__set'(A), Name, Rest, V, W)    :- !, set(Name, A, Rest, V, W).
typed('__string'(A), Name, Rest, V, W) :- !, string(Name, A, Rest, V, W).
typed(First, Name, Rest, V, W) :-
    (   First =.. [Type, _], memberchk(Type, ['__intAP', '__real64', '__realAP'])
    ->  number_operation(Name, [First|Rest], Number, W), V =.. [Type, Number]
    ;   inapplicable(Name, [First|Rest], W)
    ).

bool('__not', A, [], '__bool'(V), _)            :- !, ( A = true -> V = false ; V = true ).
bool('__and', A, ['__bool'(B)], '__bool'(V), _) :- !, ( A = true -> V = B ; V = false ).
bool('__or', A, ['__bool'(B)], '__bool'(V), _)  :- !, ( A = true -> V = true ; V = B ).
bool('__xor', A, ['__bool'(B)], '__bool'(V), _) :- !, ( A = B -> V = false ; V = true ).
bool(Name, A, Rest, _, W)                       :- inapplicable(Name, ['__bool'(A)|Rest], W).

% Two integers that are ordered as the values are.
ranks('__int32'(A), '__int32'(B), X, Y, _, _) :- !, X = A, Y = B.
ranks(A, B, X, 0, Name, W) :- order(A, B, X, Name, W).

:- residual(order/5).
order(A, B, Sign, Name, W) :-
    (   A = '__realAP'(P), B = '__realAP'(Q) -> aligned(P, Q, X, Y, _)
    ;   A =.. [Type, X], B =.. [Type, Y], memberchk(Type, ['__intAP', '__real64', '__char', '__string']) -> true
    ;   inapplicable(Name, [A, B], W)
    ),
    ( X @< Y -> Sign = -1 ; X @> Y -> Sign = 1 ; Sign = 0 ).

type_name(Term, Name) :- functor(Term, Name, _).

inapplicable(Name, Operands, Where) :-
    maplist(type_name, Operands, Types), parted(Types, shown, Pieces, []), joined(Pieces, Text),
    fault(unknown, [Name, ' does not apply to (', Text, '), in ', Where]).
