% An interpreter must not come back to itself before it has taken a word.

%!  left_recursion(+Instances)// is det.
left_recursion(Instances) -->
    {   nullables(Instances, nil, Nullable),
        maplist(first_uses(Nullable), Instances, Graph),
        cycles(Graph, Cycles)
    },
    foldl(left_cycle(Instances, Nullable), Cycles).

left_cycle(Instances, Nullable, [First|Others]) -->
    {   last([First|Others], Last),
        memberchk(Last-Body, Instances),
        once(first_use(Body, Nullable, Where, First)),
        pairs_keys_values([First|Others], Names, _),
        cycle_text(Names, Text),
        First = Name-_
    },
    error(Where, 'left-recursion', Name, ['left recursion: ', Text]).

% The instances that can succeed without taking a word.
nullables(Instances, Nullable0, Nullable) :-
    partition(nullable_instance(Nullable0), Instances, Found, Others),
    (   Found == []
    ->  Nullable = Nullable0
    ;   foldl(with_instance, Found, Nullable0, Nullable1),
        nullables(Others, Nullable1, Nullable)
    ).

nullable_instance(Nullable, _-Body) :- nullable(Body, Nullable).

with_instance(Key-_, Set0, Set) :- put_assoc(Key, Set0, true, Set).

nullable(succeed, _).
nullable(either(A, B), Nullable)                :- ( nullable(A, Nullable) -> true ; nullable(B, Nullable) ).
nullable(otherwise(A, B), Nullable)             :- nullable(either(A, B), Nullable).
nullable(then(A, B), Nullable)                  :- nullable(A, Nullable), nullable(B, Nullable).
nullable(production(Parts, _), Nullable)        :- forall(member(_-Part, Parts), nullable(Part, Nullable)).
nullable(at(_, use(Name, Arguments)), Nullable) :- get_assoc(Name-Arguments, Nullable, _).

first_uses(Nullable, Key-Body, Key-Uses) :- findall(Use, first_use(Body, Nullable, _, Use), Uses).

first_use(either(A, B), Nullable, Where, Key)    :- member(Side, [A, B]), first_use(Side, Nullable, Where, Key).
first_use(otherwise(A, B), Nullable, Where, Key) :- first_use(either(A, B), Nullable, Where, Key).
first_use(then(A, B), Nullable, Where, Key) :-
    ( first_use(A, Nullable, Where, Key) ; nullable(A, Nullable), first_use(B, Nullable, Where, Key) ).
first_use(production([_-Part|Parts], _), Nullable, Where, Key) :-
    first_use(then(Part, production(Parts, [])), Nullable, Where, Key).
first_use(at(Where, use(Name, Arguments)), _, Where, Name-Arguments).
