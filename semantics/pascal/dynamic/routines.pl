% Programs and calls. The hidden state is the store. An environment is env(Image, Labels), where the image is
% image(Routines, Aliased, Addressed) and Labels maps each label of the routine at hand to its continuation.

%!  program(+Program)// is det.
program(program(StaticBytes, Startup, Main, Image)) -->
    { static_memory(StaticBytes, 1:1) }, effects(Startup, env(Image, nil)), activation(Main, Image, [], _).

%!  fixed_address(?Purpose, ?Address) is semidet.
%   The start of static memory.
fixed_address(characters, 4096).
fixed_address(numeral, 4352).
fixed_address(assembly, 5120).
fixed_address(variables, 5376).

%!  invoke(+Id, +Name, +Position, +Environment, +Arguments, -Result)// is det.
invoke(Id, Name, Where, env(Image, _), Arguments, Result) -->
    { begin_call(Name, Where) }, routine(Id, Image, Arguments, Result), { end_call }.

routine(Id, Image, Arguments, Result) -->
    { Image = image(Routines, _, _), get_assoc(Id, Routines, Routine) }, activation(Routine, Image, Arguments, Result).

:- memo(routine(static, static, list(dynamic), dynamic)).
:- call(get_assoc/3).

% A nested routine sees the cells of the latest activation of the one around it, which is the right one.
activation(routine(_, Parameters, Cells, body(Entry, Statement, Labels, Value, Exit), _), Image, Arguments, Result) -->
    { Env = env(Image, Labels) },
    enter(Cells, Saved),
    receive(Parameters, Arguments),
    effects(Entry, Env),
    meet(then([Statement], stop), Env),
    value(Value, Env, Result),
    effects(Exit, Env),
    leave(Saved).

receive([], [])                       --> [].
receive([Cell|Cells], [Value|Values]) --> update(Cell, Value), receive(Cells, Values).

%!  values(+Arguments, +Environment, -Values)// is det.
%   From right to left. An open array is passed as its address and its length.
values([], _, []) --> [].
values([Argument|Arguments], Env, Values) -->
    values(Arguments, Env, Rest),
    (   { Argument = view(View) }
    ->  view(View, Env, Address, Length), { Values = [Address, Length|Rest] }
    ;   value(Argument, Env, Value), { Values = [Value|Rest] }
    ).

% A procedural value is the routine's place among those whose address the program takes.

%!  routine_number(+Id, +Addressed, -Number) is det.
routine_number(Id, Addressed, Number) :- nth1(Number, Addressed, target(Id, _, _)), !.

%!  reachable_targets(+Shape, +Addressed, -Targets) is det.
reachable_targets(Shape, Addressed, Targets) :-
    findall(target(Number, Id, Name), nth1(Number, Addressed, target(Id, Shape, Name)), Targets).

:- call([routine_number/3, reachable_targets/3]).

%!  dispatch(+Targets, +Number, +Position, +Environment, +Arguments, -Result)// is det.
dispatch([], _, Where, _, _, _) --> { fault(Where, 'call of a nil or invalid procedural value') }.
dispatch([target(Number, Id, Name)|Targets], Value, Where, Env, Arguments, Result) -->
    (   { Value =:= Number }
    ->  invoke(Id, Name, Where, Env, Arguments, Result)
    ;   dispatch(Targets, Value, Where, Env, Arguments, Result)
    ).

% The written annotations are complete, so compiling need not wait for the binding-time analysis.
:- analysis(off).
