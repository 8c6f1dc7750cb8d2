% What the debugger and the profiler need to know of Pascal.

:- steps(execute//3).
:- constructs(statement_construct/3).
:- calls(invoke//6).
:- procedures(own_routines/2).
:- variables(variables_in_sight//2).
:- locals(variables_of_frame//2).
:- expressions(expression//1, inspected//3).

%!  statement_construct(+Statement, +Enclosing, -Name) is semidet.
%   A statement that is empty, or only groups or labels others, is no step.
statement_construct(switched(_, Statement), Enclosing, Name) :- !, statement_construct(Statement, Enclosing, Name).
statement_construct(Statement, _, Name) :- functor(Statement, Name, _), \+ memberchk(Name, [sequence, compound, label]).

%!  own_routines(+Program, -Procedures) is det.
own_routines(program(_, _, _, image(Routines, _, _)), Procedures) :-
    assoc_to_list(Routines, Pairs),
    findall(procedure(Id, Name, Line:Column),
            ( member(Id-routine(Name, _, _, body(_, at(Line:Column, _), _, _, _), _), Pairs), Line > 0 ),
            Procedures).

scope_of(context(program(_, _, Main, image(Routines, _, _)), Id, _), Scope) :-
    ( Id == [] -> Routine = Main ; get_assoc(Id, Routines, Routine) ), Routine = routine(_, _, _, _, Scope).

%!  variables_in_sight(+Context, -Pairs)// is det.
%!  variables_of_frame(+Context, -Pairs)// is det.
variables_in_sight(Context, Pairs) -->
    { scope_variables(Context, Own, Outer), append(Own, Outer, Pairs) }.

variables_of_frame(Context, Pairs) -->
    { Context = context(_, [], _) -> Pairs = [] ; scope_variables(Context, Pairs, _) }.

scope_variables(Context, Own, Outer) :-
    scope_of(Context, scope(Names, Owner, _, _)),
    assoc_to_list(Names, Entries),
    include(names_variable, Entries, Found),
    partition(belongs_to(Owner), Found, Near, Far),
    maplist(variable_pair(Context), Near, Own),
    maplist(variable_pair(Context), Far, Outer).

names_variable(Key-declared(_, _, value(_, Core))) :- \+ is_constant(Core), \+ hidden_key(Key).
names_variable(_-declared(_, _, result(_, _, _))).

%!  hidden_key(+Key) is semidet.
hidden_key(Key) :- atom_chars(Key, [#|_]).

belongs_to(Owner, _-declared(Declarer, _, _)) :- Declarer == Owner ; Declarer == implicit.

variable_pair(Context, Key-declared(_, Spelling, Entry), Name-computed(inspected(Context, name(1:1, Key, Name)))) :-
    ( Entry = result(_, _, routines([signature(_, Name, _, _, _)|_])) -> true ; Name = Spelling ).

%!  inspected(+Context, +Tree, -Value)// is det.
%   The expression is checked as the body of one more routine, whose static data lies on the heap, and is then run.
inspected(Context, Tree, text(Text)) -->
    {   Context = context(program(_, _, _, Image0), _, _),
        scope_of(Context, Scope0),
        allocate(0x100000, Top, 1:1),
        elaborated(Tree, Scope0, Top, Image0, Image, Effects, Type, Core),
        Image = image(_, _, Addressed),
        switch_on(targets(Addressed), Scope0, Scope)
    },
    effects(Effects, env(Image, nil)),
    core_text(Type, Core, env(Image, nil), Scope, Text).

core_text(open_array(Element), View, Env, Scope, Text) -->
    !, view(View, Env, Address, Count), { elements_text(Element, Address, Count, Scope, 0, Text) }.
core_text(Type, Core, Env, Scope, Text) --> value(Core, Env, Value), { value_text(Type, Value, Scope, 0, Text) }.

elaborated(Tree, Scope, Top, image(Routines0, Aliased0, Addressed0), image(Routines, Aliased, Addressed), Effects,
           Type, Core) :-
    inspection(Tree, Scope, Own, Type, Core, state(1000000000, Top, [], nil, Aliased0, []),
               state(_, _, _, _, Aliased, Notes)),
    sorted_notes(Notes, notes([], [], Routines0, []), notes(Diagnostics, Startup, Routines, More)),
    ( memberchk(diagnostic(error, Where, _, _, Message), Diagnostics) -> fault(Where, Message) ; true ),
    (   Aliased \== Aliased0, newly_aliased(Scope, Aliased0, Aliased, Name)
    ->  fault(1:1, ['\'', Name, '\' has no address, as the program never takes it'])
    ;   append(Addressed0, More, Addressed), append(Startup, Own, Effects)
    ).

inspection(Tree, Scope, Effects, Type, Core) -->
    expression(Tree, Scope, Found),
    as_set(Found, Scope, Typed),
    held_for_showing(Typed, Scope, Holding, Type, Core),
    routine_core(evaluate, 1:1, [], sequence([]), num(0), Scope, routine(_, _, _, body(Entry, _, _, _, _), _)),
    { append(Entry, Holding, Effects) }.

newly_aliased(scope(Names, _, _, _), Before, After, Spelling) :-
    assoc_to_list(Names, Entries),
    member(_-declared(_, Spelling, value(_, Core)), Entries),
    ( Core = var(Cell, _, _) ; Core = read_only(var(Cell, _, _)) ),
    get_assoc(Cell, After, _),
    \+ get_assoc(Cell, Before, _).

% A string or a set that is not a variable is put in one first.
held_for_showing(Typed, Scope, [], error, num(0)) -->
    { Typed = typed(_, Type, _), memberchk(Type, [void, type(_), untyped]) }, !, mismatch('a value', Typed, Scope).
held_for_showing(Typed, _, [], Type, View) -->
    { Typed = typed(_, Type, _), Type = open_array(_) }, !, elements(Typed, View).
held_for_showing(Typed, Scope, [], long_string, Core) -->
    { Typed = typed(_, Type, _), is_string(Type) }, !, convert(Typed, long_string, Scope, Core).
held_for_showing(typed(Where, set(Base), Core), Scope, [Copy], set(Base), Address) -->
    !, set_copy(typed(Where, set(Base), Core), Scope, Address, Copy).
held_for_showing(typed(_, Type, Core), _, [], Type, Core) --> [].
