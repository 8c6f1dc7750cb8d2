% The meaning of a script is a change of the file system; that of a command, a change of the open file.

%!  session(+Script, +Files0, -Files) is det.
session(session(at(_, Name), Commands), Files0, Files) :-
    access(Name, Files0, Records0),
    copyin(Records0, Open0),
    commands(Commands, Open0, Open),
    copyout(Open, Records),
    update(Name, Records, Files0, Files).

%!  edited_file(+Script, -Name, -Position) is det.
edited_file(session(at(Where, Name), _), Name, Where).

%!  commands(+Commands)// is det.
commands([]) --> [].
commands([Command|Commands]) --> command(Command), commands(Commands).

%!  command(+Command)// is det.
command(at(_, Command)) --> command(Command).
command(newfile)        --> { newfile(Open) }, become(Open).
command(forward)        --> ( test(isempty) -> [] ; test(at_last_record) -> [] ; forwards ).
command(backward)       --> ( test(isempty) -> [] ; test(at_first_record) -> [] ; backwards ).
command(insert(Record)) --> insert(Record).
command(delete)         --> ( test(isempty) -> [] ; delete ).

% The hidden state is the open file.
become(Open, _, Open).
test(Property, Open, Open) :- call(Property, Open).

% The written annotations are complete, so compiling need not wait for the binding-time analysis.
:- analysis(off).
