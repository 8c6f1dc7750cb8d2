% For static checks, whose hidden state is the list of diagnostics.
% A message is an atom, or a list of atoms and values to be written one after another.

%!  error(+Position, +Code, +Subject, +Message)// is det.
%!  warning(+Position, +Code, +Subject, +Message)// is det.
%   Subject is the name that the diagnostic is about, or [].
error(Position, Code, Subject, Message) --> [diagnostic(error, Position, Code, Subject, Message)].
warning(Position, Code, Subject, Message) --> [diagnostic(warning, Position, Code, Subject, Message)].

%!  suggestion(+Name, +Known, -Hint) is det.
%   Hint is the end of a message that offers the known name closest to a misspelt one, or [].
%   One file gets only so many hints: once may_hint/0 fails, a long list of known names is not worth gathering.
suggestion(Name, Known, Hint) :-
    ( closest_name(Name, Known, Closest) -> Hint = ['; did you mean \'', Closest, '\'?'] ; Hint = [] ).
