% The standard routines that take many types, or any number of arguments.

%!  intrinsic_arity(?Name, -Least, -Most) is nondet.
intrinsic_arity(Name, Least, Most) :-
    intrinsic_group(Least, Most, Names), ( atom(Name) -> memberchk(Name, Names) ; member(Name, Names) ).

intrinsic_group(0, 9999, [writeln, write, readln, read]).
intrinsic_group(1, 1,
                [length, high, low, ord, chr, abs, sqr, sqrt, odd, succ, pred, trunc, round, sin, cos, arctan, exp, ln,
                 int, frac, sizeof, assigned, default, addr, initialize, finalize]).
intrinsic_group(1, 2, [inc, dec, new, dispose, assert]).
intrinsic_group(0, 0, [break, continue]).
intrinsic_group(0, 1, [exit]).
intrinsic_group(2, 2, [include, exclude, str, slice]).
intrinsic_group(3, 3, [insert, delete]).
intrinsic_group(1, 3, [copy]).
intrinsic_group(2, 3, [val]).
intrinsic_group(2, 9999, [setlength, writestr]).
intrinsic_group(1, 9999, [concat]).

%!  intrinsic_call(+Name, +Trees, +Position, +Scope, -Typed)// is det.
intrinsic_call(Name, Trees, Where, Scope, Typed) -->
    (   textual(Name, Trees, Where, Scope, Effect) -> { Typed = typed(Where, void, statement(do(Effect))) }
    ;   lifetime(Name, Trees, Where, Scope, Typed) -> []
    ;   expressions(Trees, Scope, Operands),
        applied_intrinsic(Name, Operands, Where, Scope, Typed)
    ).

%!  applied_intrinsic(+Name, +Operands, +Position, +Scope, -Typed)// is det.
applied_intrinsic(Name, Operands, Where, Scope, Typed) -->
    (   { memberchk(typed(_, error, _), Operands) ; Operands = [typed(_, type(error), _)] }
    ->  { erroneous(Where, Typed) }
    ;   function(Name, Operands, Where, Scope, typed(_, Type, Core)) -> { Typed = typed(Where, Type, Core) }
    ;   procedure(Name, Operands, Where, Scope, Statement) -> { Typed = typed(Where, void, statement(Statement)) }
    ;   {   Operands = [First|_],
            found_text(First, Scope, Found),
            arg(1, First, At)
        },
        rejected(At, ['\'', Name, '\' does not apply to ', Found], Typed)
    ).
