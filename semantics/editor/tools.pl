% What the debugger shows of an open file. Positions count from 1, and one past the last record is the end.

:- variables(open_file//2).

%!  open_file(+Context, -Pairs)// is det.
open_file(_, [records-text(['[', Texts, ']']), position-Position, current-text(Current)], Open, Open) :-
    copyout(Open, Records),
    records_text(Records, Texts),
    Open = open(Before, After),
    length([_|Before], Position),
    ( After = [Record|_] -> record_text(Record, Current) ; Current = none ).

records_text([], []).
records_text([First|Records], [Text|Texts]) :-
    record_text(First, Text), findall([', ', Other], ( member(Record, Records), record_text(Record, Other) ), Texts).

record_text(rec(Value), Text) :- ( integer(Value) -> Text = Value ; atomic_list_concat(['"', Value, '"'], Text) ).
