% Quantifiers, set constructors and path expressions.

%!  binding(+Binders, +Context0, -Context) is nondet.
%   Each way to bind the variables. Context is unknown if a set is.
binding([], Context, Context).
binding([binder(Choice, Names, Filter, Set)|Binders], Context0, Context) :-
    plain(Set, Context0, Value),
    (   items_of(Value, Items)
    ->  filter_type(Filter, Context0, Type),
        (   Type = unknown(_, _)
        ->  Items \== [], Context = Type
        ;   bound_names(Names, Items, Type, Choice, [], Context0, Context1),
            binding(Binders, Context1, Context)
        )
    ;   wrong('a set or a sequence', Value, Context)
    ).

bound_names([], _, _, _, _, Context, Context).
bound_names([Name|Names], Items, Type, Choice, Taken, Context0, Context) :-
    member(Item, Items),
    has_type(Type, Item),
    \+ ( Choice == distinct, memberchk(Item, Taken) ),
    with_variable(Name, Item, Context0, Context1),
    bound_names(Names, Items, Type, Choice, [Item|Taken], Context1, Context).

with_variable(Name, Value, context(Variables, Elements, Scope, Depth), Context) :-
    Context = context([Name-Value|Variables], Elements, Scope, Depth).

%!  filter_type(+Filter, +Context, -Type) is det.
%   `: T` and `:! T` both leave out what is not of the type.
filter_type(all, _, data(any)).
filter_type(only(_, Written), Context, Type) :-
    (   Written = named(Path) -> filter_named(Path, Context, Type)
    ;   atom(Written) -> built_in_type(Written, Type)
    ;   Type = data(any)
    ).

filter_named(Path, context(Variables, _, Scope, _), Type) :-
    (   Path = [Name], memberchk(Name-type(Found), Variables) -> Type = Found
    ;   definition_named(Path, Scope, Id) -> Type = Id
    ;   Path = [Name], constant(Name, Scope, type(Found)) -> Type = Found
    ;   Path = [Name], downcase_atom(Name, type) -> Type = data(any)
    ;   dotted(Path, Name), undefined(type, Name, Scope, Type)
    ).

%!  has_type(+Type, +Value) is semidet.
has_type(data(Type), Value) :- !, ( Type == any -> true ; unwrapped(Value, Plain), conforms(Type, Plain) ).
has_type(kind(Kind), element(Id)) :- !, ( Kind == element -> true ; kind(Id, Kind) ).
has_type(Type, element(Id)) :-
    detail(Id, types(_, Closure)), !,
    ( memberchk(Type, Closure) -> true ; same_type_elsewhere(Type, Id, Closure) ).
has_type(Type, Value) :-
    integer(Type),
    recall(meaning(Type, Meaning)),
    (   Value = element(Id)
    ->  kind(Id, property), property_type(Id, _, Meaning)
    ;   conforms(Meaning, Value)
    ).

% Each design has its own copy of a family, and a query means them all.
same_type_elsewhere(Type, Id, Closure) :-
    Closure \== [],
    count(source(_, _, _, _), Designs),
    Designs > 1,
    (   Type = missing(Name)
    ->  true
    ;   integer(Type),
        recall(type(Type, _, Name, _, Design, _, _)),
        \+ enclosing(Id, design, Design)
    ),
    names_a_type(Closure, Name).

%!  outcome(+Binders, +Body, +Context0, -Context, -Truth) is nondet.
outcome(Binders, Body, Context0, Context, Truth) :-
    binding(Binders, Context0, Context), ( Context = unknown(_, _) -> Truth = Context ; truth(Body, Context, Truth) ).

%!  quantified(+Quantifier, +Binders, +Body, +Context, -Truth) is det.
quantified(forall, Binders, Body, Context, Value) :- searched(false, Binders, Body, Context, Value).
quantified(exists, Binders, Body, Context, Value) :- searched(true, Binders, Body, Context, Value).
quantified(unique, Binders, Body, Context, Value) :-
    findall(Truth, ( outcome(Binders, Body, Context, _, Truth), Truth \== false ), Truths),
    include(atom, Truths, Found),
    (   Found = [_, _|_] -> Value = false
    ;   first_unknown(Truths, Unknown) -> Value = Unknown
    ;   verdict(Found = [_], Value)
    ).

% Stops at the first outcome that is Decisive. An unknown one is noted, and counts if none is.
searched(Decisive, Binders, Body, Context, Value) :-
    fresh(Search),
    (   outcome(Binders, Body, Context, _, Truth), decides(Truth, Decisive, Search) -> Value = Decisive
    ;   recall(doubt(Search, Unknown)) -> Value = Unknown
    ;   negated(Decisive, Value)
    ).

decides(Truth, Decisive, Search) :-
    (   atom(Truth)
    ->  Truth == Decisive
    ;   \+ recall(doubt(Search, _)),
        remember(doubt(Search, Truth)),
        fail
    ).

%!  collected(+Item, +Binder, +Condition, +Context, -Set) is det.
collected(Item, Binder, Condition, Context0, Value) :-
    findall(Found,
            (   outcome([Binder], Condition, Context0, Context, Truth),
                Truth \== false,
                ( Truth == true -> value(Item, Context, Found) ; Found = Truth )
            ),
            Values),
    gathered(set, Values, Value).

%!  followed(+Steps, +Values, +Sort, +Context, -Collection) is det.
%   Each step of a path leads from all the values so far. They are a set, until a step with ... keeps repeats.
followed([], Values, Sort, _, Value) :- gathered(Sort, Values, Value).
followed([step(Move, Filter, Condition)|Steps], Values0, Sort0, Context, Value) :-
    ( Move = every(_) -> Sort = sequence ; Sort = Sort0 ),
    filter_type(Filter, Context, Type),
    findall(Found,
            ( member(From, Values0), moved(Move, From, To), passed(To, Type, Condition, Context, Found) ),
            Values1),
    gathered(Sort, Values1, Reached),
    ( items_of(Reached, Values) -> followed(Steps, Values, Sort, Context, Value) ; Value = Reached ).

moved(start, From, To)       :- spread(From, To).
moved(to(Name), From, To)    :- member_value(From, Name, Member), settled(Member, Value), spread(Value, To).
moved(every(Name), From, To) :- moved(to(Name), From, To).

%!  spread(+Value, -Item) is nondet.
spread(Value, Item) :- ( items_of(Value, Items) -> member(Item, Items) ; Item = Value ).

% In a step's condition, a bare name may be a member of the element at hand.
passed(Item, Type, Condition, context(Variables, Elements, Scope, Depth), Found) :-
    (   first_unknown([Item, Type], Unknown)
    ->  Found = Unknown
    ;   has_type(Type, Item),
        ( Item = element(Id) -> Inner = [Id|Elements] ; Inner = Elements ),
        truth(Condition, context(Variables, Inner, Scope, Depth), Truth),
        ( Truth == true -> Found = Item ; Truth \== false, Found = Truth )
    ).
