% From an expression to the interpreter that it stands for.

%!  interpreter(+Source, +Scope, -Interpreter)// is det.
interpreter(at(Where, Node), Scope, Interpreter) -->
    (   interpreter_node(Node, Where, Scope, Found)
    ->  { Interpreter = Found }
    ;   {   Interpreter = fail,
            ( Node = constant(string(_)) -> Hint = '; write ! before a terminal' ; Hint = [] )
        },
        error(Where, kind, [], ['expected an interpreter, found a value', Hint])
    ).

interpreter_node(fail, _, _, fail)                --> [].
interpreter_node(succeed, _, _, succeed)          --> [].
interpreter_node(word(Source), _, Scope, word(W)) --> terminal(Source, Scope, W).
interpreter_node(name(Name), Where, Scope, Use)   --> use(Name, [], Where, Scope, Use).
interpreter_node(call(Name, Arguments), Where, Scope, Use) --> use(Name, Arguments, Where, Scope, Use).
interpreter_node(binary(Operator, Left, Right), _, Scope, Interpreter) -->
    { combinator(Operator, A, B, Interpreter) }, interpreter(Left, Scope, A), interpreter(Right, Scope, B).
interpreter_node(dictionary(Sources), _, Scope, Interpreter) -->
    foldl(entry(Scope), Sources, Entries), { dictionary(Entries, Interpreter) }.
interpreter_node(production(Sources, RuleSources), _, scope(Globals, Locals, _), production(Parts, Rules)) -->
    foldl(part(scope(Globals, Locals, none)), Sources, Parts),
    {   findall(at(Where, Label), member(part(at(Where, Label), _), Sources), Written),
        findall(Label, member(at(_, Label), Written), Labels)
    },
    distinct(Written, label),
    rules(RuleSources, scope(Globals, Locals, Labels), Rules).

%!  combinator(?Operator, ?A, ?B, ?Interpreter) is nondet.
combinator('|', A, B, either(A, B)).
combinator('||', A, B, otherwise(A, B)).
combinator(>>, A, B, then(A, B)).

terminal(at(Where, Node), Scope, Word) -->
    expression(at(Where, Node), Scope, Expression),
    (   { Expression = constant(string(Word)) }
    ->  []
    ;   { Word = '' },
        ( { Expression == unknown } -> [] ; error(Where, kind, [], 'a terminal must be a string in quotes') )
    ).

entry(Scope, entry(Source, Settings), Word-production([], Rules)) -->
    terminal(Source, Scope, Word), rules(Settings, Scope, Rules).

% A dictionary is a balanced alternation of the meanings of its words, and an index from a word to its derivations.
dictionary([], fail).
dictionary([Entry|Entries], dictionary(Index, Meanings)) :-
    alternation([Entry|Entries], Meanings, Derivations),
    keysort(Derivations, Sorted),
    grouped(Sorted, Groups),
    ord_list_to_assoc(Groups, Index).

alternation(Entries, Meanings, Derivations) :-
    (   Entries = [Word-Meanings]
    ->  Derivations = [Word-[]]
    ;   length(Entries, Count),
        Half is Count // 2,
        length(Front, Half),
        append(Front, Back, Entries),
        alternation(Front, A, Left),
        alternation(Back, B, Right),
        Meanings = either(A, B),
        maplist(on_side(left), Left, Earlier),
        maplist(on_side(right), Right, Later),
        append(Earlier, Later, Derivations)
    ).

on_side(Side, Word-Derivation, Word-chose(Side, Derivation)).

part(Scope, part(Written, Source), Label-Interpreter) -->
    { Written = at(_, Label) -> true ; Label = [] }, interpreter(Source, Scope, Interpreter).

use(Name, Sources, Where, Scope, Use) -->
    resolved(Name, Where, interpreter, Scope, Meaning),
    {   ( Meaning = interpreter(Parameters, _) -> true ; Parameters = [] ),
        maplist(hole_for, Parameters, Slots)
    },
    (   { Meaning == wrong } -> { Use = fail }
    ;   { \+ fill(Slots, Sources, _) }
    ->  { Use = fail, wrong_count(Name, Slots, Sources, Message) },
        error(Where, arity, Name, Message)
    ;   { Meaning = given(Use) } -> []
    ;   arguments(Parameters, Sources, Scope, Arguments),
        [needs(Where, Name-Arguments)],
        { Use = at(Where, use(Name, Arguments)) }
    ).

arguments([], [], _, []) --> [].
arguments([Kind-_|Parameters], [Source|Sources], Scope, [Argument|Arguments]) -->
    argument(Kind, Source, Scope, Argument), arguments(Parameters, Sources, Scope, Arguments).

argument(interpreter, Source, Scope, given(Interpreter)) --> interpreter(Source, Scope, Interpreter).
argument(value, Source, Scope, value(Expression))        --> expression(Source, Scope, Expression).
argument(attribute, at(Where, Node), Scope, attribute(Attribute)) -->
    (   { Node = name(Name) }
    ->  attribute_name(at(Where, Name), Scope, Attribute)
    ;   { Attribute = '?' }, error(Where, kind, [], 'expected the name of an attribute')
    ).

%!  rules(+Sources, +Scope, -Rules)// is det.
%   The rules come in the order of their targets, so the order in which they were written has no effect.
rules(Sources, Scope, Rules) -->
    {   foldl(rule(Scope), Sources, Pairs, Notes, []),
        keysort(Pairs, Sorted),
        pairs_keys_values(Sorted, Targets, Rules)
    },
    foldl(defined_read(Targets), Notes),
    single_rules(Rules).

rule(Scope, rule(Where, Owner, Name, Source), (Owner:Attribute)-Rule) -->
    known_owner(Owner, Where, Scope),
    attribute_name(Name, Scope, Attribute),
    {   expression(Source, Scope, Body, Notes, []),
        findall(Read, member(reads(_, Read), Notes), All),
        sort(All, Reads),
        Rule = at(Where, rule(Owner:Attribute, Reads, Body))
    },
    noted(Notes),
    [code(Rule)].

defined_read(Targets, Note) -->
    (   { Note = reads(Where, Owner:Name) }
    ->  (   { is_received(Owner) ; memberchk(Owner:Name, Targets) }
        ->  []
        ;   { attribute_text(Owner:Name, Text) },
            error(Where, undefined, Name, ['no rule here defines ', Text])
        )
    ;   [Note]
    ).

single_rules([]) --> [].
single_rules([at(_, rule(Target, _, _))|Rules]) -->
    (   { Rules = [at(Where, rule(Target, _, _))|_] }
    ->  { attribute_text(Target, Text) },
        error(Where, duplicate, Text, [Text, ' is defined twice'])
    ;   []
    ),
    single_rules(Rules).
