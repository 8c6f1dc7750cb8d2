% What the notations in XML share.

:- markup(xml).
:- brackets([start_tag(_, _)], [end_tag(_)]).

%!  children(:Item, -Trees)// is semidet.
%   The trees of an element's children, and its end tag.
children(Item, Trees) --> blocks(Item, [opener(start_tag(_, _)), until([end_tag(_)])], Trees), [end_tag(_)].

%!  joined_children(:Item, -Trees)// is semidet.
%   Parses children that give lists of trees.
joined_children(Item, Trees) --> children(Item, Lists), { findall(T, ( member(L, Lists), member(T, L) ), Trees) }.

%!  tag(-Tag)// is semidet.
%   A start tag, as tag(Position, Name, Attributes).
tag(tag(At, Name, Attributes)) --> here(At), [start_tag(Name, Attributes)].

%!  attribute(+Tag, +Name, -Value)// is det.
attribute(tag(At, Tag, Attributes), Name, Value) -->
    ( { memberchk(Name-Value, Attributes) } -> [] ; refuse(At, [<, Tag, '> needs the attribute \'', Name, '\'']) ).

%!  attribute(+Tag, +Name, +Default, -Value)// is det.
attribute(tag(_, _, Attributes), Name, Default, Value) -->
    { memberchk(Name-Given, Attributes) -> Value = Given ; Value = Default }.
