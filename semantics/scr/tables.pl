% Tables. Every row of the current mode is tried, as rows that fire together must agree.
% The outcome so far is a value and the line of the row that gave it, or 0 while none has fired.

%!  table_value(+Kind, +Name, +Type, +Body, +Reads, +Position, -Value)// is det.
%   A condition table reads the new state, and must give a value. An event table keeps the old one by default.
table_value(condition, Name, Type, Body, Reads, Where, Value) -->
    { some_value(Type, Unused) },
    body(Body, new, Name, Unused, Line, Value),
    (   { Line == 0 }
    ->  witness(Reads, Witness),
        { fault(Where, ['no row of the table for ', Name, ' is true'|Witness]) }
    ;   []
    ),
    { of_type(Type, Value, Name, Line, Where) }.
table_value(event, Name, Type, Body, _, Where, Value) -->
    access(old, Name, Kept),
    body(Body, old, Name, Kept, Line, Value),
    { of_type(Type, Value, Name, Line, Where) }.

body(rows(Rows), Time, Name, Default, Line, Value) --> rows(Rows, Time, Name, 0, Default, Line, Value).
body(case(Selector, Branches), Time, Name, Default, Line, Value) -->
    access(Time, Selector, Mode), branches(Branches, Mode, Time, Name, Default, Line, Value).

branches([], _, _, _, Default, 0, Default) --> [].
branches([branch(Modes, Body)|Branches], Mode, Time, Name, Default, Line, Value) -->
    (   { among(Modes, Mode) }
    ->  body(Body, Time, Name, Default, Line, Value)
    ;   branches(Branches, Mode, Time, Name, Default, Line, Value)
    ).

among([Last], Mode)              :- !, Mode == Last.
among([First, Next|Modes], Mode) :- ( Mode == First -> true ; among([Next|Modes], Mode) ).

rows([], _, _, Line, Value, Line, Value) --> [].
rows([Row|Rows], Time, Name, Line0, Value0, Line, Value) -->
    row(Row, Time, Name, Line0, Value0, Line1, Value1), rows(Rows, Time, Name, Line1, Value1, Line, Value).

%!  row(+Row, +Time, +Name, +Line0, +Value0, -Line, -Value)// is det.
row(at(Here:Column, row(Guard, Expression, Reads)), Time, Name, Line0, Value0, Line, Value) -->
    (   holds(Guard, Time)
    ->  expression(Expression, Time, Given),
        must_agree(Line0, Value0, Here:Column, Given, Name, Reads),
        { Line = Here, Value = Given }
    ;   { Line = Line0, Value = Value0 }
    ).

must_agree(Line0, Value0, Line:Column, Value, Name, Reads) -->
    (   { Line0 \== 0, Value \== Value0 }
    ->  witness(Reads, Witness),
        { fault(Line:Column,
                ['the rows at lines ', Line0, ' and ', Line, ' give ', Name, ' both ', Value0, ' and ',
                 Value|Witness]) }
    ;   []
    ).

% The static checks leave only ranges to be tested.
of_type(range(Low, High), Value, Name, Line, Where) :-
    within(Value, Low, High, Where,
           ['the row at line ', Line, ' gives ', Name, ' the value ', Value, ', outside [', Low, ', ', High, ']']).
of_type(integer, _, _, _, _).
of_type(boolean, _, _, _, _).
of_type(enum(_, _), _, _, _, _).

some_value(range(Low, _), Low).
some_value(integer, 0).
some_value(boolean, false).
some_value(enum(_, [First|_]), First).
