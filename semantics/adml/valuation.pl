% ADML is Acme in XML, so its tree is already the list of its declarations.

%!  declarations(+Tree, +File, -Declarations) is det.
declarations(Declarations, _, Declarations).
