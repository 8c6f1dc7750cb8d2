% The functions of expressions: a design's own analyses, and those that are built in.

%!  applied(+Path, +References, +Context, -Value) is det.
applied(Path, References, Context, Value) :-
    Context = context(_, _, Scope, _),
    (   Scope == anywhere,
        append(Before, [one_of([First, Second|Others], _)|After], References),
        built_in(Path, _, [element, element])
    ->  applied_to_any([First, Second|Others], Before, After, Path, Context, Value)
    ;   analysis_named(Path, Scope, Id) -> all_settled(References, Values), analysed(Id, Values, Context, Value)
    ;   built_in(Path, Word, Sorts) -> applied_built_in(Word, Sorts, Path, References, Context, Value)
    ;   dotted(Path, Name), undefined(function, Name, Scope, Value)
    ).

% A relation holds of a name that several elements have if it holds of one of them.
applied_to_any(Ids, Before, After, Path, Context, Value) :-
    findall(Each,
            (   member(Id, Ids),
                append(Before, [element(Id)|After], Chosen),
                applied(Path, Chosen, Context, Each)
            ),
            Outcomes),
    (   member(Value, Outcomes), Value \== false, Value \= unknown(_, _)
    ->  true
    ;   Outcomes = [Value|_]
    ).

applied_built_in(Word, Sorts, Path, References, Context, Value) :-
    (   arguments(Sorts, References, Arguments)
    ->  built_in_value(Word, Arguments, Context, Value)
    ;   wrong_count(Path, Sorts, Value)
    ).

built_in_value(Word, Arguments, Context, Value) :-
    (   first_unknown(Arguments, Unknown) -> Value = Unknown
    ;   Word == satisfiestype -> satisfaction(Arguments, Context, Value)
    ;   function(Word, Arguments, Value)
    ).

%!  analysis_named(+Path, +Scope, -Id) is semidet.
%   In its design's rules an analysis hides a built-in function, and in a query it does not.
analysis_named(Path, Scope, Id) :-
    recall(type(_, _, _, analysis, _, _, _)),
    \+ ( Scope == anywhere, built_in(Path, _, _) ),
    definition_named(Path, Scope, Id),
    recall(type(Id, _, _, analysis, _, _, _)).

%!  built_in(+Path, -Word, ?Sorts) is semidet.
built_in([Name], Word, Sorts) :- downcase_atom(Name, Word), signature(Word, Sorts).

wrong_count(Path, Parameters, unknown(type, [Name, ' takes ', Count, Noun])) :-
    dotted(Path, Name), length(Parameters, Count), ( Count =:= 1 -> Noun = ' argument' ; Noun = ' arguments' ).

%!  verify_call(+Path, +Arguments, +Scope, -Unknown) is semidet.
%   What is wrong with a call, whatever its arguments' values.
verify_call(Path, Arguments, Scope, Unknown) :-
    (   parameters_of(Path, Scope, Parameters)
    ->  length(Parameters, Count),
        \+ length(Arguments, Count),
        wrong_count(Path, Parameters, Unknown)
    ;   dotted(Path, Name),
        undefined(function, Name, Scope, unknown(Code, Message)),
        hint(Name, Known, ( function_name(Known) ; known(type(_, _, Known, analysis, _, _, _)) ), Hint),
        Unknown = unknown(Code, [Message, Hint])
    ).

parameters_of(Path, Scope, Parameters) :-
    (   analysis_named(Path, Scope, Id)
    ->  recall(type(Id, _, _, _, _, _, analysis(Parameters, _)))
    ;   built_in(Path, _, Parameters)
    ).

function_name(Name) :- member(Name, [declaresType, satisfiesType, isSubset, attachedOrBound, hasValue]).
function_name(Name) :- signature(Name, _).

% Analyses

analysed(Id, Values, Context, Value) :-
    recall(type(Id, _, Name, _, _, _, analysis(Parameters, Body))),
    (   Body = external(_) -> Value = unknown(unevaluated, ['it needs the external analysis \'', Name, '\''])
    ;   entered(Id, Values, Context, Depth, Inner) -> deeper(Name, Context, Depth, value(Body, Inner), Value)
    ;   wrong_count([Name], Parameters, Value)
    ).

% Evaluates one call further down. A recursion that does not end is given up as a whole.
deeper(Name, context(_, _, _, Depth0), Depth, Goal, Value) :-
    Depth is Depth0 + 1,
    (   Depth > 10000 -> throw(endless(Name))
    ;   Depth > 1 -> call(Goal, Value)
    ;   catch(call(Goal, Value),
              endless(Culprit),
              Value = unknown(limit, ['\'', Culprit, '\' is evaluated more than 10000 calls deep']))
    ).

%!  entered(+Analysis, +Values, +Outer, ?Depth, -Inner) is semidet.
%   The context of an analysis's body. Fails unless there is a value for each parameter.
entered(Id, Values, context(Outer, Elements, _, _), Depth, context(Variables, Elements, Scope, Depth)) :-
    recall(type(Id, _, _, _, _, _, analysis(Parameters, _))),
    scope_of(Id, Scope),
    pairs_keys_values(Parameters, Names, _),
    pairs_keys_values(Own, Names, Values),
    ( memberchk(self-Self, Outer) -> append(Own, [self-Self], Variables) ; Variables = Own ).

% Built-in functions. Their names ignore case. Those that start with $ are what a query's relations become.

signature(declarestype, [any, type]).
signature(satisfiestype, [any, type]).
signature(supertypes, [type]).
signature(connected, [element, element]).
signature(reachable, [element, element]).
signature(attached, [element, element]).
signature(attachedorbound, [element, element]).
signature(contain, [element, element]).
signature(substitution, [element, element]).
signature(parent, [element]).
signature(name, [named]).
signature(hasvalue, [unread]).
signature(size, [sized]).
signature(contains, [any, any]).
signature(issubset, [collection, collection]).
signature(union, [collection, collection]).
signature(intersection, [collection, collection]).
signature(difference, [collection, collection]).
signature(setdifference, [collection, collection]).
signature(flatten, [collection]).
signature(sum, [numbers]).
signature(product, [numbers]).
signature(min, [numbers]).
signature(max, [numbers]).
signature('$connected', [element, element]).
signature('$reachable', [element, element]).
signature('$between', [element, element]).
signature('$children', [element]).
signature('$neighbours', [element]).
signature('$system', [element]).

arguments([], [], []).
arguments([Sort|Sorts], [Reference|References], [Argument|Arguments]) :-
    (   argument(Sort, Reference, Found)
    ->  Argument = Found
    ;   settled(Reference, Value),
        wanted(Sort, Wanted),
        wrong(Wanted, Value, Argument)
    ),
    arguments(Sorts, References, Arguments).

argument(any, Reference, Value) :- settled(Reference, Value).
argument(type, type(Type), Type).
argument(element, Reference, Id) :- ( Reference = property(Id) -> true ; settled(Reference, element(Id)) ).
argument(named, Reference, Name) :-
    ( argument(element, Reference, Id) -> name_of(Id, Name) ; Reference = type(_), text(value_text(Reference), Name) ).
argument(unread, Reference, Truth) :-
    unwrapped(Reference, Value), ( Value = unknown(Code, _) -> Code == unevaluated, Truth = false ; Truth = true ).
argument(collection, Reference, Items) :- unwrapped(Reference, Value), items_of(Value, Items).
argument(sized, Reference, Size) :-
    (   unwrapped(Reference, string(Text))
    ->  atom_length(Text, Size)
    ;   argument(collection, Reference, Items), length(Items, Size)
    ).
argument(numbers, Reference, Numbers) :-
    argument(collection, Reference, Items),
    maplist(unwrapped, Items, Values),
    (   first_unknown(Values, Unknown)
    ->  Numbers = Unknown
    ;   maplist(number, Values), Numbers = Values
    ).

wanted(type, 'a type').
wanted(element, 'an element').
wanted(named, 'an element or a type').
wanted(unread, 'a property').
wanted(collection, 'a set or a sequence').
wanted(sized, 'a set, a sequence or a string').
wanted(numbers, 'a set or a sequence of numbers').

function(declarestype, [Value, Type], Truth) :- ( has_type(Type, Value) -> Truth = true ; Truth = false ).
function(supertypes, [Type], set(Types)) :-
    findall(type(Super), ( integer(Type), recall(closure(Type, [_|Supers], _)), member(Super, Supers) ), Types).
function(connected, [A, B], Truth) :- ( A \== B, connected(A, B) -> Truth = true ; Truth = false ).
function(reachable, [A, B], Truth) :- verdict(( reachable(A, B), ( A \== B ; neighbour(A, C), C \== A ) ), Truth).
function(attached, [A, B], Truth) :- ( attached(A, B) -> Truth = true ; Truth = false ).
function(attachedorbound, [A, B], Truth) :-
    verdict(( alias(A, First), alias(B, Second), joins(First, Second) ), Truth).
function(contain, [A, B], Truth) :- verdict(parent(B, A), Truth).
function(substitution, [A, B], Truth) :- verdict(substitutes(A, B), Truth).
function(parent, [Id], Value) :- ( feature(parent, Id, Parent) -> Value = Parent ; Value = element(Id) ).
function(name, [Name], string(Name)).
function(hasvalue, [Truth], Truth).
function(size, [Size], Size).
function(contains, [A, B], Truth) :-
    (   items_of(B, Items) -> verdict(among(Items, A), Truth)
    ;   items_of(A, Items) -> verdict(among(Items, B), Truth)
    ;   wrong('a set or a sequence', B, Truth)
    ).
function(issubset, [As, Bs], Truth) :- verdict(maplist(among(Bs), As), Truth).
function(union, [As, Bs], Value) :- append(As, Bs, All), gathered(set, All, Value).
function(intersection, [As, Bs], Value) :- include(among(Bs), As, Both), gathered(set, Both, Value).
function(difference, [As, Bs], Value) :- exclude(among(Bs), As, Only), gathered(set, Only, Value).
function(setdifference, Sets, Value) :- function(difference, Sets, Value).
function(flatten, [Items], Value) :-
    findall(In, ( member(Item, Items), spread(Item, In) ), All), gathered(set, All, Value).
function(sum, [Numbers], Sum) :- foldl(arithmetic(+), Numbers, 0, Sum).
function(product, [Numbers], Product) :- foldl(arithmetic(*), Numbers, 1, Product).
function(min, [Numbers], Value) :- ( min_list(Numbers, Value) -> true ; Value = unknown(range, 'min of nothing') ).
function(max, [Numbers], Value) :- ( max_list(Numbers, Value) -> true ; Value = unknown(range, 'max of nothing') ).
function('$connected', [A, B], Truth) :- ( connected(A, B) -> Truth = true ; Truth = false ).
function('$reachable', [A, B], Truth) :- ( ( A == B ; reachable(A, B) ) -> Truth = true ; Truth = false ).
function('$between', [A, B], Value) :-
    (   ( A == B -> Ids = [] ; route(A, B, Ids) )
    ->  elements(Ids, Elements), Value = sequence(Elements)
    ;   Value = unknown(unevaluated, 'there is no path')
    ).
function('$children', [Id], sequence(Children)) :- findall(element(Child), part(Id, Child), Children).
function('$neighbours', [Id], sequence(Others)) :-
    element_set(Other, ( neighbour(Id, Other), Other \== Id ), set(Others)).
function('$system', [Id], element(System)) :- enclosing(Id, system, System).

among(Items, Value) :-
    (   memberchk(Value, Items) -> true
    ;   Items = [element(_)|_], Value = element(_) -> fail
    ;   member(Item, Items), equal(Item, Value) -> true
    ).

% An element, and the outer interfaces that stand for it or for its own.
alias(Id, Id).
alias(Id, Alias) :- ( Inner = Id ; part(Id, Inner) ), known(bound(Outer, Inner, _)), alias(Outer, Alias).

joins(A, B) :- ( attached(A, B) ; recall(bound(A, B, _)) ; recall(bound(B, A, _)) ), !.

% An element satisfies a type that it does not declare if it has that type's structure and keeps its invariants.
satisfaction([Value, Type], Context, Truth) :-
    (   has_type(Type, Value)
    ->  Truth = true
    ;   Value = element(Id),
        integer(Type),
        recall(template(Type, Items)),
        recall(type(Type, _, _, Sort, _, _, _)),
        kind(Id, Kind),
        types_a(Sort, Kind)
    ->  type_name(Type, Name),
        deeper(Name, Context, Depth, satisfied(Items, Id, Depth), Truth)
    ;   Truth = false
    ).

satisfied(Items, Id, Depth, Truth) :-
    findall(Each, requirement(Items, Id, Depth, Each), Truths),
    (   memberchk(false, Truths) -> Truth = false
    ;   first_unknown(Truths, Unknown) -> Truth = Unknown
    ;   Truth = true
    ).

requirement(Items, Id, Depth, Truth) :-
    member(item(Name, Kind, _, Detail, Inner), Items),
    (   Kind == rule
    ->  Detail = rule(invariant(Condition), _, Scope),
        truth(Condition, context([self-element(Id)], [Id], Scope, Depth), Truth)
    ;   atom(Name),
        (   named_child(Id, Name, Part, Kind), has_detail(Detail, Part)
        ->  requirement(Inner, Part, Depth, Truth)
        ;   Truth = false
        )
    ).

has_detail(types(_, _), _).
has_detail(property(Type, Value, _, _), Id) :-
    ( Type = type(_, Wanted) -> property_type(Id, _, Found), narrows(Found, Wanted) ; true ),
    ( Value == none -> true ; property_value(Id, Own), equal(Own, Value) ).
