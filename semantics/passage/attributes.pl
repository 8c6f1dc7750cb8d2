% The attributes of one derivation. A context or a result is a list of Name-Cell, and a cell is cell(Value, Code): its
% value is computed when it is first wanted, and then kept. A component is handed its cells before their code is known,
% which is how an attribute can depend on what lies to its right. The static checks have ruled out cycles.

:- memo(decorate_named(static, static, dynamic, dynamic, dynamic)).
:- memo(force(static, dynamic, dynamic)).
:- call(rule_number/3).
:- residual([new_cell/1, define/3, cell_of/3, known/2, code/3, settle/2]).

%!  decorate(+Interpreter, +Program, +Derivation, +Context, -Result) is det.
decorate(fail, _, _, Context, Context).
decorate(succeed, _, _, Context, Context).
decorate(word(_), _, _, Context, Context).
decorate(dictionary(_, Terms), Program, Derivation, Context, Result) :-
    decorate(Terms, Program, Derivation, Context, Result).
decorate(either(A, B), Program, Derivation, Context, Result) :-
    Derivation = chose(Side, Chosen),
    (   Side == left
    ->  decorate(A, Program, Chosen, Context, Result)
    ;   decorate(B, Program, Chosen, Context, Result)
    ).
decorate(otherwise(A, B), Program, Derivation, Context, Result) :-
    decorate(either(A, B), Program, Derivation, Context, Result).
decorate(then(A, B), Program, Derivation, Context, Result) :-
    Derivation = [Later|Earlier],
    decorate(A, Program, Earlier, Context, Between), decorate(B, Program, Later, Between, Result).
decorate(production(Parts, Rules), Program, Derivation, Context, Result) :-
    new_cells(Rules, Cells),
    reversed(Parts, LastFirst),
    decorate_parts(LastFirst, Program, Derivation, Cells, Returned),
    define_cells(Rules, Program, Cells, [in-Context|Returned]),
    owned(Cells, out, Result).
decorate(at(_, use(Name, Arguments)), Program, Derivation, Context, Result) :-
    decorate_named(Name-Arguments, Program, Derivation, Context, Result).

decorate_named(Key, Program, Derivation, Context, Result) :-
    instance(Key, Program, _, Body), decorate(Body, Program, Derivation, Context, Result).

decorate_parts([], _, _, _, []).
decorate_parts([Label-Interpreter|Parts], Program, Derivation, Cells, [from(Label)-Result|Returned]) :-
    Derivation = [Own|Earlier],
    owned(Cells, into(Label), Context),
    decorate(Interpreter, Program, Own, Context, Result),
    decorate_parts(Parts, Program, Earlier, Cells, Returned).

% An attribute in a production is Owner:Name. The owner is in, out, into(Label) or from(Label).
new_cells([], []).
new_cells([at(_, rule(Target, _, _))|Rules], [Target-Cell|Cells]) :- new_cell(Cell), new_cells(Rules, Cells).

owned([], _, []).
owned([(Owner:Name)-Cell|Cells], Wanted, Owned) :-
    owned(Cells, Wanted, Rest), ( Owner == Wanted -> Owned = [Name-Cell|Rest] ; Owned = Rest ).

define_cells([], _, _, _).
define_cells([Rule|Rules], Program, Cells, Received) :-
    Rule = at(_, rule(Target, Reads, _)),
    operands(Reads, Cells, Received, Operands),
    rule_number(Rule, Program, Number),
    bound(Cells, Target, Cell),
    define(Cell, Number, Operands),
    define_cells(Rules, Program, Cells, Received).

operands([], _, _, []).
operands([Owner:Name|Reads], Cells, Received, [Cell|Operands]) :-
    (   is_received(Owner)
    ->  bound(Received, Owner, Attributes), cell_of(Attributes, Name, Cell)
    ;   bound(Cells, Owner:Name, Cell)
    ),
    operands(Reads, Cells, Received, Operands).

%!  is_received(+Owner) is semidet.
is_received(in).
is_received(from(_)).

%!  force(+Program, +Cell, -Value) is det.
force(Program, Cell, Value) :-
    (   known(Cell, Known)
    ->  Value = Known
    ;   code(Cell, Number, Operands),
        Program = program(_, rules(_, ByNumber), _),
        dispatch(ByNumber, Number, by_rule(Operands), Program, Value),
        settle(Cell, Value)
    ).

by_rule(Operands, Rule, Program, Value) :-
    Rule = at(_, rule(_, Reads, _)), paired(Reads, Operands, Environment), value(Rule, Program, Environment, Value).

paired([], _, []).
paired([Read|Reads], Operands, [Read-Cell|Environment]) :-
    Operands = [Cell|Others], paired(Reads, Others, Environment).

rule_number(Rule, program(_, rules(Numbers, _), _), Number) :- get_assoc(Rule, Numbers, Number).

new_cell(cell(_, _)).
define(cell(_, code(Number, Operands)), Number, Operands).
code(cell(_, code(Number, Operands)), Number, Operands).
known(cell(Known, _), Value) :- nonvar(Known), Value = Known.
settle(cell(Value, _), Value).

cell_of([], _, absent).
cell_of([Key-Found|Attributes], Name, Cell) :- ( Key == Name -> Cell = Found ; cell_of(Attributes, Name, Cell) ).
