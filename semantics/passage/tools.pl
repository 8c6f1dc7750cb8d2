% What the debugger and the profiler need to know. A step is a trial, a use of a named interpreter, an attribute rule
% or an equation of a function.

:- steps([trial/2, recognise//4, value/4]).
:- variables(watched//2).
:- locals(watched//2).
:- expressions(expression//1, evaluated//3).

%!  watched(+Context, -Pairs)// is det.
%   The input that remains for an interpreter, the attributes that a rule reads, or the variables of an equation.
watched(context(passage(_, Program), _, Call), Pairs) -->
    { step_environment(Call, Env), maplist(watched_pair(Program), Env, Pairs) }.

step_environment(Call, Env) :-
    (   Call = recognise(_, _, _-Words, _) -> Env = [input-Words]
    ;   Call = value(at(_, equation(_, _)), _, LastFirst, _) -> reverse(LastFirst, Env)
    ;   Call = value(_, _, Cells, _) -> Env = Cells
    ;   Env = []
    ).

watched_pair(Program, Key-Found, Name-computed(displayed(Expression, Program, [Key-Found]))) :-
    (   atom(Key)
    ->  Name = Key, Expression = variable(Key)
    ;   attribute_text(Key, Name), Expression = attribute(1:1, Key)
    ).

displayed(Expression, Program, Env, text(Text)) --> { value(Expression, Program, Env, Value), shown(Value, Text) }.

%!  evaluated(+Context, +Source, -Value)// is det.
evaluated(context(passage(_, Program), _, Call), Source, Shown) -->
    {   step_environment(Call, Env),
        Program = program(_, _, Functions),
        assoc_to_list(Functions, Defined),
        findall(Name-Meaning, visible(Env, Defined, Name, Meaning), Names),
        findall(Label, ( member((Owner:_)-_, Env), compound(Owner), arg(1, Owner, Label) ), Labels),
        expression(Source, scope(nil, Names, Labels), Expression, Notes, []),
        forall(member(Note, Notes), must_be_readable(Note, Env))
    },
    displayed(Expression, Program, Env, Shown).

visible(Env, _, Name, value(variable(Name))) :- member(Name-_, Env), atom(Name).
visible(Env, _, Name, attribute(Name)) :- member((_:Name)-_, Env).
visible(_, Defined, Name, value(closure(defined(Name), Holes))) :-
    member(Name-function(_, [at(_, equation(Pattern, _))|_]), Defined), pattern_holes(Pattern, Holes).

pattern_holes(constant([]), []).
pattern_holes(cons(_, Rest), [hole|Holes]) :- pattern_holes(Rest, Holes).

must_be_readable(diagnostic(_, Where, Code, Name, Message), _) :-
    ( Code == undefined -> fault(Where, ['\'', Name, '\' is not known at this step']) ; fault(Where, Message) ).
must_be_readable(reads(Where, Attribute), Env) :-
    (   memberchk(Attribute-_, Env)
    ->  true
    ;   attribute_text(Attribute, Text),
        fault(Where, ['this rule does not read ', Text])
    ).
