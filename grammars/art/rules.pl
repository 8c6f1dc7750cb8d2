% Context-free rules, with their GIFT operators and attribute actions, and choosers.

%!  grammar_rule(-Item)// is nondet.
grammar_rule(syntax(Name, Alternatives)) --> rule_head(Name), alternatives(Alternatives).

rule_head(Name) --> [name(Name)], ( [<] -> some(declaration, _), [>] ; [] ), [::=].

declaration(Name) --> [name(Name), ::, name(_)].

alternatives(Alternatives) --> separated(some(located(part)), '|', Alternatives).

part(_) --> here(Where), peek('!!'), !, abandon(Where, 'embedded Java is not supported').
part(_) --> here(Where), ( peek('{') | peek(~) ), !, abandon(Where, 'sets of characters are not supported').
part(action(Target, Expression)) --> attribute(Target), !, ( [=] | [:=] ), expression(Expression), !.
part(Part) -->
    \+ next_item,
    here(Where),
    primary(Primary),
    annotation(Annotation), !,
    repeated(at(Where, symbol(Primary, Annotation)), Part).

% Nothing ends a rule but the start of the next item.
next_item --> rule_head(_).
next_item --> lexical_set(_), preference(_).
next_item --> peek(name(_)), premise(_).

primary(group(Alternatives)) --> ['('], alternatives(Alternatives), [')'].
primary(empty)               --> [#].
primary(nonterminal(Name))   --> [name(Name)].
primary(Symbol)              --> lexical(Symbol).

%!  lexical(-Symbol)// is semidet.
lexical(literal(Text))   --> [terminal(Text)].
lexical(caseless(Text))  --> [string(Text)].
lexical(character(Char)) --> character(Char).
lexical(builtin(Name))   --> [builtin(Name)].

annotation(tear)  --> [^^^].
annotation(over)  --> [^^].
annotation(under) --> [^].
annotation(delay) --> ['!<'].
annotation(keep)  --> [].

repeated(Part, symbol(repeat(Operator, Part), keep)) --> { member(Operator, [?, *, +]) }, [Operator], !.
repeated(at(_, Part), Part) --> [].

attribute(attribute(Owner, Name)) -->
    [attribute(Text)],
    {   atom_chars(Text, Chars),
        once(append(Front, ['.'|Back], Chars)),
        atom_chars(Owner, Front),
        atom_chars(Name, Back)
    }.

expression(Expression) -->
    operand(Test),
    (   [?]
    ->  expression(Then), ['!!'],
        expression(Else),
        { Expression = if(Test, Then, Else) }
    ;   [@]
    ->  expression(Body), ['!!'],
        expression(Result),
        { Expression = while(Test, Body, Result) }
    ;   { Expression = Test }
    ).

operand(Attribute)    --> attribute(Attribute), !.
operand(value(Value)) --> literal(Value), !.
operand(Expression)   --> ['('], !, expression(Expression), [')'].
operand(node(Name, Operands)) -->
    [name(Name)], !, ( ['('] -> many(listed_expression, Operands), [')'] ; { Operands = [] } ).
operand(Collection)   --> term(Collection).

listed_expression(Expression) --> expression(Expression), optional(',').

%!  chooser(-Item)// is nondet.
chooser(prefer(Operator, Left, Right)) --> slot(Left), preference(Operator), slot(Right).
chooser(prefer_token(Operator, Left, Right)) --> lexical_set(Left), preference(Operator), lexical_set(Right).

% A production with a dot in it. The dot may stand anywhere.
slot(Name-Symbols) -->
    [name(Name), ::=],
    many(slot_symbol, Before), ['.'],
    here(Line:_),
    many(slot_end(Line), After),
    { append(Before, After, All), exclude(==(empty), All, Symbols) }.

slot_symbol(Symbol) --> \+ rule_head(_), \+ peek('('), primary(Symbol), !.
slot_end(Line, Symbol) --> here(Line:_), slot_symbol(Symbol).

lexical_set(Symbols) --> separated(lexical, +, Symbols).

preference(Operator) --> { member(Operator, [>, <, >>, <<]) }, [Operator], !.
