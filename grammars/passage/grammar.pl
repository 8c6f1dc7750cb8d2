% Passages. Interpreters and values share one syntax, since an argument may be either: the static checks part them.

%!  program(-Declarations)// is det.
program(Declarations) --> blocks(declaration, [separator(;), until([end_of_file])], Declarations).

%!  library(-Entries)// is semidet.
library(Entries) --> program(Declarations), { maplist(library_entry_of, Declarations, Entries) }.

library_entry_of(attributes([at(_, Name)]), Name-attribute(Name)).
library_entry_of(interpreter(at(_, Name), Parameters, Body), Name-interpreter(Parameters, Body)).

declaration(attributes(Names)) --> [attribute], !, separated(identifier, ',', Names).
declaration(interpreter(Name, Parameters, Body)) -->
    [interpreter], !,
    identifier(Name),
    ( ['('] -> separated(parameter, ',', Parameters), [')'] ; { Parameters = [] } ),
    [=],
    expression(Body).
declaration(equation(Name, Patterns, Body)) -->
    [function], !, identifier(Name), arguments(Patterns), [=], expression(Body).
declaration(try(Where, Interpreter, Input, Context)) -->
    here(Where), [try],
    expression(Interpreter), [on],
    ( [input] -> { Input = input } ; expression(Input) ),
    ( [with] -> separated(setting, ',', Context) ; { Context = [] } ).

identifier(at(Where, Name)) --> here(Where), [name(Name)].

parameter(attribute-Name)   --> [attribute], !, identifier(Name).
parameter(value-Name)       --> ( [function] | [value] ), identifier(Name), !.
parameter(interpreter-Name) --> optional(interpreter), identifier(Name).

arguments(Arguments) --> ['('], listed(expression, ',', Arguments), [')'].

% Expressions, by precedence climbing.

expression(Tree) --> expression_from(0, Tree).

expression_from(Least, Tree) -->
    ( ['('] -> expression(First), [')'] ; located(operand, First) ), !, infixes(Least, First, Tree).

infixes(Least, Left, Tree) -->
    (   peek(Operator), { infix(Operator, Level, RightLevel), Level >= Least }
    ->  here(Where),
        [Operator],
        expression_from(RightLevel, Right),
        infixes(Least, at(Where, binary(Operator, Left, Right)), Tree)
    ;   { Tree = Left }
    ).

% The level of an operator, and the least that its right operand may have.
infix('|',  1,  1).
infix('||', 2,  2).
infix(>>,   3,  4).
infix(or,   4,  4).
infix(and,  5,  5).
infix(==,   6,  7).
infix('!=', 6,  7).
infix(<,    6,  7).
infix(<=,   6,  7).
infix(>,    6,  7).
infix(>=,   6,  7).
infix(::,   7,  7).
infix(++,   7,  7).
infix(+,    8,  9).
infix(-,    8,  9).
infix(*,    9,  10).
infix(/,    9,  10).
infix('%',  9,  10).
infix(^,    10, 10).

operand(Node)                   --> [name(Name)], !, named(Name, Node).
operand(constant(string(Text))) --> [string(Text)], !.
operand(constant(Integer))      --> [integer(Integer)], !.
operand(word(Word))             --> [!], !, word(Word).
operand(list(Items))            --> ['['], !, listed(expression, ',', Items), [']'].
operand(production(Parts, Rules)) -->
    ['{'], !, listed(part, ',', Parts), ( [where] -> separated(rule, ',', Rules) ; { Rules = [] } ), ['}'].
operand(reference(in, Name))    --> [in], !, ['.'], identifier(Name).
operand(reference(out, Name))   --> [out], !, ['.'], identifier(Name).
operand(if(Test, Then, Else))   --> [if], !, expression(Test), [then], expression(Then), [else], expression(Else).
operand(not(Operand))           --> [not], !, expression_from(6, Operand).
operand(minus(Operand))         --> [-], !, expression_from(10, Operand).
operand(constant(true))         --> [true], !.
operand(constant(false))        --> [false], !.
operand(fail)                   --> [fail], !.
operand(succeed)                --> [succeed], !.
operand(hole)                   --> ['_'].

% `term` and `mkint` are not reserved, as grammars like to have a `term` of their own.
named(term, dictionary([Entry]))   --> peek('('), !, entry(Entry).
named(mkint, dictionary(Entries))  --> peek('('), !, ['('], listed(entry, ',', Entries), [')'].
named(Name, call(Name, Arguments)) --> peek('('), !, arguments(Arguments).
named(Label, reference(Owner, Name)) -->
    peek('.'), !, ['.'],
    ( [in] -> ['.'], { Owner = into(Label) } ; { Owner = from(Label) } ),
    identifier(Name).
named(Name, name(Name))            --> [].

% A terminal, or a parameter that stands for one.
word(at(Where, Node)) -->
    here(Where), ( [string(Text)] -> { Node = constant(string(Text)) } ; [name(Name)], { Node = name(Name) } ).

entry(entry(Word, Settings)) -->
    ['('], word(Word), ( [','] -> separated(setting, ',', Settings) ; { Settings = [] } ), [')'].

setting(rule(Where, out, at(Where, Name), Value)) --> identifier(at(Where, Name)), [=], expression(Value).

part(part(Label, Interpreter)) --> ( identifier(Label), peek(:) -> [:] ; { Label = none } ), expression(Interpreter).

rule(rule(Where, Owner, Name, Value)) -->
    here(Where),
    (   [out]
    ->  { Owner = out }
    ;   [name(Label)],
        target_label(Where),
        { Owner = into(Label) }
    ),
    ['.'],
    identifier(Name), [=],
    expression(Value).

target_label(Where) -->
    (   ['.', in]
    ->  []
    ;   refuse(Where, 'a rule defines out.NAME, which is returned, or LABEL.in.NAME, which a component inherits')
    ).
