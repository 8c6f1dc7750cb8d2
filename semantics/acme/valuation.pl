% Acme's syntax is the abstract syntax of all the notations, so its tree is already the list of its declarations.

%!  declarations(+Tree, +File, -Declarations) is det.
declarations(Declarations, _, Declarations).
