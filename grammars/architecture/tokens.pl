% The tokens of Acme, which ADML's text and ADL-QL share. Keywords ignore case and are known by their place, so a
% word's value is in lower case, and name//1 takes its spelling.

:- skip('\\s+|//.*|/\\*[^]*?\\*/').
:- invalid('/\\*[^]*', 'the comment is not closed').
:- token(name, '[A-Za-z_\\u00c0-\\u1fff\\u3040-\\ud7ff](?:[\\w\\u00c0-\\u1fff\\u3040-\\ud7ff]|-(?!>))*', lowercase).
:- token(string, '"[^"\\\\]*(?:\\\\[^][^"\\\\]*)*"|[\'‘][^\'’]*[\'’]', quoted).
:- invalid('["\'].*', 'the string is not closed').
:- invalid('\\d+(?:\\.\\d+)?[eE]\\+?0*(?:30[89]|3[1-9]\\d|[4-9]\\d\\d|[1-9]\\d{3,})', 'the number is too large').
:- token(real, '\\d+(?:\\.\\d+(?:[eE][-+]?\\d+)?|[eE][-+]?\\d+)', float).
:- token(number, '\\d+', integer).

% Angles come one at a time, as >> may close two sequences, and >= may end a type and start its value.
:- symbols(['{', '}', '(', ')', '[', ']', <, >, ',', ;, :, ':!', '.', '...', '|', =]).
:- symbols([==, '!=', <=, ->, <->, !, +, -, *, /, '%']).

:- brackets(['{'], ['}']).

%!  name(-Name)// is semidet.
name(Name) --> spelling(Name), [name(_)].

%!  qualified_name(-Path)// is semidet.
qualified_name([Name|Names]) --> name(Name), further_names(Names).

further_names(Names) --> ( ['.'], name(Name) -> { Names = [Name|Rest] }, further_names(Rest) ; { Names = [] } ).

%!  string(-Text)// is semidet.
string(Text) -->
    [string(Written)],
    {   atomic_list_concat(Pieces, \, Written), Pieces = [_]
    ->  Text = Written
    ;   unescaped(Written, Text)
    }.

% A backslash before any other character stays, as in a Windows path.
unescaped(Written, Text) :-
    atomic_list_concat(Parts0, '\\\\', Written),
    maplist(foldl(replaced, ['\\"'-'"', '\\n'-'\n', '\\t'-'\t', '\\r'-'\r']), Parts0, Parts),
    atomic_list_concat(Parts, \, Text).

%!  replaced(+Replacement, +Text0, -Text) is det.
replaced(Old-New, Text0, Text) :- atomic_list_concat(Parts, Old, Text0), atomic_list_concat(Parts, New, Text).

%!  listed(:Item, +Closer, -Trees)// is nondet.
%   Items with commas between them, up to a closing bracket.
listed(Item, Closer, Trees) --> ( [Closer] -> { Trees = [] } ; separated(Item, ',', Trees), [Closer] ).

%!  terminated(:Item, +Closer, -Trees)// is nondet.
%   Items with semicolons after them, up to a closing bracket. The last semicolon may be left out.
terminated(Item, Closer, Trees) -->
    (   [Closer]
    ->  { Trees = [] }
    ;   call(Item, Tree),
        { Trees = [Tree|Rest] },
        ( [;] -> terminated(Item, Closer, Rest) ; [Closer], { Rest = [] } )
    ).
