% A script is a list of grammar rules, choosers, reduction rules and directives.

%!  program(-Items)// is det.
program(Items) --> many(located(item), Items).

item(Item) --> here(Where), [directive(Name)], !, directive(Name, Where, Item).
item(Item) --> ( chooser(Item) | grammar_rule(Item) | reduction_rule(Item) ), !.

reduction_rule(rule(Label, Premises, Conclusion)) -->
    ( [-] -> [name(Label)] ; { Label = '' } ),
    many(premise, Premises), [---],
    tuple(From),
    transition(From, Conclusion).

%!  premise(-Premise)// is nondet.
premise(Premise) -->
    tuple(From),
    (   { From = [Term] }, ['|>']
    ->  term(Pattern), { Premise = match(Term, Pattern) }
    ;   transition(From, Premise)
    ).

transition(From, transition(From, Arrow, To)) --> arrow(Arrow), tuple(To).

arrow(Arrow) --> { member(Arrow, [->, =>, ~>, :->, :=>, :~>]) }, [Arrow], !.

directive('!try', Where, try(Input, Expected)) --> !,
    (   [terminal(_)]
    ->  abandon(Where, 'a !try of a file is not supported; use hls run --lang')
    ;   here(Start),
        tuple(Tuple),
        { Tuple = [value('__string'(Text))] -> Input = text(Text, Start) ; Input = Tuple }
    ),
    ( [=] -> tuple(Expected) ; { Expected = [] } ).
directive('!configuration', _, configuration(Arrow, Entities)) --> !,
    maybe(arrow, ->, Arrow), optional(','), separated(entity, ',', Entities).
directive('!global', _, globals(Entities))       --> !, separated(entity, ',', Entities).
directive('!whitespace', _, whitespace(Symbols)) --> !, listed(located(lexical), ',', Symbols).
directive('!start', _, Item)                     --> !,
    ( arrow(Arrow) -> { Item = relation(Arrow) } ; [name(Name)], { Item = start(Name) } ).
directive('!normal', _, normal(Arrow, Terms))    --> !, arrow(Arrow), separated(term, ',', Terms).
directive('!clear', _, clear(Names))             --> !, separated(word, ',', Names).
directive('!print', Line:_, Item)                --> printed(Line, Item), !.
directive('!support', Where, _)                  --> !, abandon(Where, 'embedded Java is not supported').
directive(Name, Line:_, other(Name, Words))      --> many(on_line(Line), Words).

printed(Line, print(Term)) --> term(Term), { Term \= node(_, []) }, \+ on_line(Line, _).

entity(Name-Type) --> [name(Name)], ( [::] | [:] ), term(Type), !.

word(Name) --> [name(Name)].

on_line(Line, Word) --> here(Line:_), \+ peek(end_of_file), \+ peek(directive(_)), spelling(Word), [_].
