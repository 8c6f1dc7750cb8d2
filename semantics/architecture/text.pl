% Types, values and expressions as text, in Acme's syntax. These rules describe lists of atoms and numbers.

%!  text(:Nonterminal, -Text) is det.
text(Nonterminal, Text) :- call(Nonterminal, Parts, []), !, atomic_list_concat(Parts, Text).

%!  separated(:Item, +Separator, +Items)// is det.
separated(_, _, []) --> [].
separated(Item, Separator, [First|Rest]) -->
    call(Item, First), ( { Rest == [] } -> [] ; [Separator], separated(Item, Separator, Rest) ).

%!  replaced(+Replacement, +Text0, -Text) is det.
replaced(Old-New, Text0, Text) :- atomic_list_concat(Parts, Old, Text0), atomic_list_concat(Parts, New, Text).

%!  name_text(+Name)// is det.
%   A name as the notation being written spells it.
name_text(Name) --> { recall(renamed(Name, New)) -> Spelling = New ; Spelling = Name }, [Spelling].

%!  path_text(+Path)// is det.
path_text(Path) --> separated(name_text, '.', Path).

%!  type_text(+Type)// is det.
type_text(named(Path))    --> !, path_text(Path).
type_text(free(Name))     --> !, name_text(Name).
type_text(set(Type))      --> !, ['Set{'], type_text(Type), ['}'].
type_text(sequence(Type)) --> !, ['Sequence<'], type_text(Type), [>].
type_text(enum(Names))    --> !, ['Enum {'], separated(name_text, ', ', Names), ['}'].
type_text(record(Fields)) --> !, ['Record ['], separated(field_text(type_text, ' : '), ' ', Fields), [']'].
type_text(Scalar)         --> [Scalar].

field_text(Content, Mark, Name-Item) --> name_text(Name), [Mark], call(Content, Item), [;].

%!  value_text(+Value)// is det.
value_text(string(Text)) --> !,
    { foldl(replaced, [(\)-'\\\\', '"'-'\\"', '\n'-'\\n', '\r'-'\\r'], Text, Escaped) }, ['"', Escaped, '"'].
value_text(enum(Name))      --> !, name_text(Name).
value_text(set(Items))      --> !, ['{'], separated(value_text, ', ', Items), ['}'].
value_text(sequence(Items)) --> !, sequence_text(value_text, Items).
value_text(record(Fields))  --> !, ['['], separated(field_text(value_text, ' = '), ' ', Fields), [']'].
value_text(element(Id))     --> !, { qualified(Id, Name) }, [Name].
value_text(type(Type))      --> !, { integer(Type) -> type_name(Type, Name) ; arg(1, Type, Name) }, [Name].
value_text(Value)           --> [Value].

% AcmeLib reads two angles in a row as the bracket of a note.
sequence_text(Item, Items) -->
    { memberchk(sequence(_), Items) -> Gap = ' ' ; Gap = '' }, [<, Gap], separated(Item, ', ', Items), [Gap, >].

%!  expression_text(+Expression)// is det.
expression_text(literal(Value))       --> value_text(Value).
expression_text(parenthesised(Inner)) --> ['('], expression_text(Inner), [')'].
expression_text(name(_, Name))        --> name_text(Name).
expression_text(dot(Owner, Name))     --> expression_text(Owner), ['.'], name_text(Name).
expression_text(call(_, Path, Arguments)) -->
    path_text(Path), ['('], separated(expression_text, ', ', Arguments), [')'].
expression_text(not(Operand))         --> [!], expression_text(Operand).
expression_text(minus(Operand))       --> [-], expression_text(Operand).
expression_text(binary(Operator, Left, Right)) --> expression_text(Left), [' ', Operator, ' '], expression_text(Right).
expression_text(set(Items))           --> ['{'], separated(expression_text, ', ', Items), ['}'].
expression_text(sequence(Items))      --> sequence_text(expression_text, Items).
expression_text(record(Fields))       --> ['['], separated(field_text(expression_text, ' = '), ' ', Fields), [']'].
expression_text(quantified(Quantifier, Binders, Body)) -->
    ( { Quantifier == unique } -> ['exists '] ; [] ),
    [Quantifier, ' '],
    separated(binder_text, ', ', Binders), [' | '],
    expression_text(Body).
expression_text(select(Binder, Condition)) -->
    ['{select '], binder_text(Binder), [' | '], expression_text(Condition), ['}'].
expression_text(collect(Item, binder(_, _, Filter, Set), Condition)) -->
    ['{collect '],
    expression_text(Item),
    filter_text(Filter, ' '), [' in '],
    expression_text(Set), [' | '],
    expression_text(Condition), ['}'].
expression_text(path(Start, Steps))   --> [/], expression_text(Start), foldl(step_text, Steps).

binder_text(binder(Choice, Names, Filter, Set)) -->
    ( { Choice == distinct } -> ['distinct '] ; [] ),
    separated(name_text, ', ', Names),
    filter_text(Filter, ' '), [' in '],
    expression_text(Set).

filter_text(all, _) --> [].
filter_text(only(Mark, Type), Gap) --> [Gap, Mark, Gap], type_text(Type).

step_text(step(Move, Filter, Condition)) -->
    move_text(Move),
    filter_text(Filter, ''),
    ( { Condition == literal(true) } -> [] ; ['['], expression_text(Condition), [']'] ).

move_text(start)       --> [].
move_text(to(Name))    --> [/], name_text(Name).
move_text(every(Name)) --> ['/...'], name_text(Name).
