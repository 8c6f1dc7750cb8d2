% The static semantics resolves names, checks types, folds constants and lays out memory. It elaborates the syntax
% tree to a core tree, whose constructs each have a clause in ../dynamic.

%!  check(+Tree, -Program)// is det.
%   Program is program(StaticBytes, Startup, Main, image(Routines, Aliased, Addressed)).
check(Tree, program(Bytes, Startup, Main, image(Routines, Aliased, Addressed)), Diagnostics, Rest) :-
    fixed_address(variables, First),
    main(Tree, Main, state(0, First, [], nil, [], []), state(_, Top, _, _, Aliased, Notes)),
    fixed_address(characters, Bottom),
    Bytes is min(Top - Bottom, 0x7fffffff),
    sorted_notes(Notes, notes(Rest, [], nil, []), notes(Diagnostics, Startup, Routines, Repeated)),
    sort(Repeated, Addressed).

main(program(Switches, Uses, block(Declarations, Body)), Main) -->
    units(Uses, [system], Units),
    declarations(Declarations, scope(nil, program, Units, Switches), Scope),
    statement(Body, Scope, Statement),
    { Body = at(Where, _) },
    (   recall(library('system.exitcode'), value(_, Status))
    ->  tidy_at_exit(discard(primitive(halt, Where, [Status])))
    ;   []
    ),
    routine_core(program, Where, [], Statement, num(0), Scope, Main).

% A later unit hides the names of an earlier one.
units([], Units, Units) --> [].
units([name(Where, Key, Spelling)|Names], Units0, Units) -->
    (   { known_unit(Key) } -> { Unit = Key }
    ;   unsupported(Where, ['the unit ', Spelling]), { Unit = missing }
    ),
    units(Names, [Unit|Units0], Units).

% The notes are newest first, so each list comes out oldest first.
sorted_notes([], Sorted, Sorted).
sorted_notes([Note|Notes], Sorted0, Sorted) :- filed(Note, Sorted0, Sorted1), sorted_notes(Notes, Sorted1, Sorted).

filed(diagnostic(Found), notes(Ds, Es, Rs, As), notes([Found|Ds], Es, Rs, As)).
filed(startup(Effect),   notes(Ds, Es, Rs, As), notes(Ds, [Effect|Es], Rs, As)).
filed(routine(Id, Core), notes(Ds, Es, Rs0, As), notes(Ds, Es, Rs, As)) :- put_assoc(Id, Rs0, Core, Rs).
filed(addressed(Target), notes(Ds, Es, Rs, As), notes(Ds, Es, Rs, [Target|As])).
