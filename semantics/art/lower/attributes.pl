% Lowers each production of an attribute grammar to a fact Key(+Number, +Children, -Tasks), whose tasks are
% those of run/attributes.pl. Children are visited from left to right, and each action is done where it stands.

%!  attribute_grammar(+Key, +Items, +Productions, -Meaning)// is det.
attribute_grammar(Key, Items, Productions, attributes(Key, Globals)) -->
    {   findall(Global, ( member(at(_, globals(Declared)), Items), member(Global, Declared) ), Globals),
        pairs_keys_values(Globals, Names, _),
        findall(Name-Attribute, inherited(Productions, Name, Attribute), Inherited)
    },
    foldl(attribute_clause(Key, Items, Names, Inherited), Productions).

inherited(Productions, Name, Attribute) :-
    member(production(_, Own, _, Parts), Productions),
    member(at(_, action(attribute(Owner, Attribute), _)), Parts),
    Owner \== Own,
    children(Parts, 1, [], Children),
    child(Owner, Children, child(_, Name, _, _)).

% The scope of an action is scope(RuleName, Children, Globals, InheritedAttributes, Parts, Items).
attribute_clause(Key, Items, Globals, Inherited, production(N, Name, Kind, Parts)) -->
    {   children(Parts, 1, [], Children),
        maplist(arg(4), Children, Nodes),
        findall(Attribute, member(Name-Attribute, Inherited), Given),
        Scope = scope(Name, Children, Globals, Given, Parts, Items),
        tasks(Parts, Children, Scope, Made, []),
        partition(is_mistake, Made, Mistakes, Tasks)
    },
    (   { Kind == inner, memberchk(at(Where, action(_, _)), Parts) }
    ->  error(Where, unsupported, [], 'an action within brackets is not supported')
    ;   pieces(Mistakes),
        { Head =.. [Key, N, Nodes, Tasks] },
        [clause(Head)]
    ).

% Each is child(Place, Name, NumberedName, Node).
children([], _, _, []).
children([at(_, action(_, _))|Parts], Place, Seen, Children) :- children(Parts, Place, Seen, Children).
children([at(_, symbol(Symbol, _))|Parts], Place, Seen, [child(Place, Name, Numbered, _)|Children]) :-
    symbol_name(Symbol, Name),
    include(==(Name), [Name|Seen], Same),
    length(Same, Count),
    atomic_list_concat([Name, Count], Numbered),
    Next is Place + 1,
    children(Parts, Next, [Name|Seen], Children).

symbol_name(nonterminal(Name), Name) :- !.
symbol_name(builtin(Builtin), Name)  :- !, atom_chars(Builtin, [_|Chars]), atom_chars(Name, Chars).
symbol_name(inner(Name), Name)       :- !.
symbol_name(_, '').

child(Owner, Children, Child) :- Child = child(_, _, Owner, _), memberchk(Child, Children), !.
child(Owner, Children, Child) :- Child = child(_, Owner, _, _), memberchk(Child, Children).

tasks([], _, _) --> [].
tasks([at(_, symbol(_, _))|Parts], [child(Place, Name, _, Node)|Children], Scope) -->
    (   { Name == '' ; is_delayed(Place, Scope) }
    ->  []
    ;   { findall(Attribute, reads(Scope, _, Place, Attribute), Wanted) },
        [visit(Place, Node, Wanted)]
    ),
    tasks(Parts, Children, Scope).
tasks([at(Where, action(attribute(Owner, Attribute), Expression))|Parts], Children, Scope) -->
    { Scope = scope(Name, _, Globals, _, _, Items), place(Items, Where, Place) },
    [note(at(Place, Name), Globals)],
    code(Expression, Where, Scope),
    setting(Owner, Attribute, Where, Scope),
    tasks(Parts, Children, Scope).

setting(Owner, Attribute, Where, scope(Name, Children, _, _, _, _)) -->
    (   { Owner == Name } -> [set(0, Attribute)]
    ;   { child(Owner, Children, child(Place, _, _, _)) } -> [set(Place, Attribute)]
    ;   no_symbol(Where, Owner)
    ).

no_symbol(Where, Owner) --> error(Where, undefined, Owner, ['this production has no symbol ', Owner]).

% The place of the symbol whose attribute is read, or 0. The rule's own name means a child of that name if there is
% one, unless the attribute is inherited.
owner(Owner, Attribute, scope(Name, Children, _, Inherited, _, _), Place) :-
    (   Owner == Name, memberchk(Attribute, Inherited) -> Place = 0
    ;   child(Owner, Children, child(Found, _, _, _)) -> Place = Found
    ;   Owner == Name, Place = 0
    ).

% A child is delayed if it is marked so, or is read in a branch or a loop. It is then visited each time that it is read.
is_delayed(Place, Scope) :- reads(Scope, delayed, Place, _), !.
is_delayed(Place, scope(_, _, _, _, Parts, _)) :-
    findall(Annotation, member(at(_, symbol(_, Annotation)), Parts), Annotations), nth1(Place, Annotations, delay).

reads(Scope, When, Place, Attribute) :-
    arg(5, Scope, Parts),
    member(at(_, action(_, Expression)), Parts),
    mention(Expression, at_once, When, attribute(Owner, Attribute)),
    owner(Owner, Attribute, Scope, Place).

mention(attribute(Owner, Name), When, When, attribute(Owner, Name)).
mention(node(_, Operands), When0, When, Found)  :- member(Operand, Operands), mention(Operand, When0, When, Found).
mention(if(Test, _, _), When0, When, Found)     :- mention(Test, When0, When, Found).
mention(if(_, Then, Else), _, When, Found)      :- mention(node(if, [Then, Else]), delayed, When, Found).
mention(while(Test, Body, End), _, When, Found) :- mention(node(while, [Test, Body, End]), delayed, When, Found).

% The tasks that leave an expression's value on the stack.
code(value(Value), _, _) --> [push(Value)].
code(variable(Name), Where, Scope) --> code(node(Name, []), Where, Scope).
code(attribute(Owner, Attribute), Where, Scope) -->
    (   { owner(Owner, Attribute, Scope, Place) }
    ->  getting(Place, Owner, Attribute, Where, Scope)
    ;   no_symbol(Where, Owner)
    ).
code(if(Test, Then, Else), Where, Scope) -->
    code(Test, Where, Scope), block(Then, Where, Scope, Yes), block(Else, Where, Scope, No), [branch(Yes, No)].
code(while(Test, Body, End), Where, Scope) -->
    block(Test, Where, Scope, Check), block(Body, Where, Scope, Turn), [loop(Check, Turn)], code(End, Where, Scope).
code(node(Name, Operands), Where, Scope) -->
    (   { Operands == [], global(Name, Scope, Place) }
    ->  [global(Place)]
    ;   all_code(Operands, Where, Scope), applied(Name, Operands, Where, Scope)
    ).

getting(Place, _, Attribute, _, Scope) -->
    {   Place > 0,
        is_delayed(Place, Scope),
        arg(2, Scope, Children),
        memberchk(child(Place, _, _, Node), Children)
    },
    !,
    [demand(Place, Node, Attribute)].
getting(Place, Owner, Attribute, Line:_, _) -->
    { atomic_list_concat([Owner, '.', Attribute, ' (line ', Line, ')'], Text) }, [get(Place, Attribute, Text)].

all_code([], _, _) --> [].
all_code([Operand|Operands], Where, Scope) --> code(Operand, Where, Scope), all_code(Operands, Where, Scope).

block(Expression, Where, Scope, Tasks) -->
    { code(Expression, Where, Scope, Made, []), partition(is_mistake, Made, Mistakes, Tasks) }, pieces(Mistakes).

global(Name, scope(_, _, Globals, _, _, _), Place) :- nth1(Place, Globals, Name), !.

applied(Name, Operands, Line:_, Scope) -->
    { is_operation(Name) }, !,
    { length(Operands, Count), atomic_list_concat(['the action on line ', Line], Where) },
    [apply(Name, Count, Where)],
    (   {   memberchk(Name, ['__put', '__remove']),
            Operands = [First|_],
            arg(1, First, Global),
            global(Global, Scope, Place)
        }
    ->  [assign(Place)]
    ;   []
    ).
applied(Name, Operands, _, _) --> { length(Operands, Count) }, [construct(Name, Count)].
