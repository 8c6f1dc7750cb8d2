% For the debugger and the profiler, a step is the use of a rule that rewrites a redex, or of an attribute action.

:- steps(applying/3).
:- variables(entity_variables//2).

%!  applying(+Rule, +EntityNames, +Entities) is det.
applying(at(_, _), _, _).

%!  entity_variables(+Context, -Pairs)// is det.
%   The keys of a map count as variables.
entity_variables(context(_, _, Call), Pairs) --> { findall(Pair, entity_variable(Call, Pair), Pairs) }.

entity_variable(applying(_, Names, Entities), Name-text(Text)) :-
    pairs_keys_values(Named, Names, Entities),
    member(Entity-Whole, Named),
    (   Whole = '__map'(Bindings)
    ->  member(Key-Value, Bindings), term_text(Key, Name)
    ;   Name = Entity, Value = Whole
    ),
    term_text(Value, Text).

term_text(Term, Text) :- shown(Term, Pieces, []), joined(Pieces, Text).
