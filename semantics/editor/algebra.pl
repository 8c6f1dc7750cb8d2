% The editor's semantic algebra: the file system, which is a list of Name-Records, and the open file.

%!  access(+Name, +Files, -Records) is det.
%   A missing file reads as empty.
access(Name, Files, Records) :-
    ( memberchk(Name-Found, Files) -> Records = Found ; Records = [] ).

%!  update(+Name, +Records, +Files0, -Files) is det.
update(Name, Records, Files0, Files) :-
    ( selectchk(Name-_, Files0, Name-Records, Files1) -> Files = Files1 ; append(Files0, [Name-Records], Files) ).

% An open file is open(Before, After). Before holds the records already passed, the nearest first;
% the current record is the first of After.

%!  copyin(+Records, -Open) is det.
%!  copyout(+Open, -Records) is det.
copyin(Records, open([], Records)).
copyout(open(Before, After), Records) :- reverse(Before, Front), append(Front, After, Records).

%!  newfile(-Open) is det.
newfile(open([], [])).

%!  insert(+Record, +Open0, -Open) is det.
%   The new record follows the current one, and becomes current.
insert(Record, open(Before, After), Open) :-
    ( After = [Current|Rest] -> Open = open([Current|Before], [Record|Rest]) ; Open = open(Before, [Record]) ).

%!  delete(+Open0, -Open) is det.
delete(open(Before, After), open(Before, Rest)) :-
    ( After = [_|Others] -> Rest = Others ; Rest = [] ).

%!  forwards(+Open0, -Open) is semidet.
%!  backwards(+Open0, -Open) is semidet.
forwards(open(Before, [Record|After]), open([Record|Before], After)).
backwards(open([Record|Before], After), open(Before, [Record|After])).

%!  isempty(+Open) is semidet.
%!  at_first_record(+Open) is semidet.
%!  at_last_record(+Open) is semidet.
isempty(open([], [])).
at_first_record(open([], _)).
at_last_record(open(_, [])).

:- residual([access/3, update/4, copyin/2, copyout/2, newfile/1, insert/3, delete/2, forwards/2, backwards/2]).
:- residual([isempty/1, at_first_record/1, at_last_record/1]).
