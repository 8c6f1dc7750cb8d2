% What the notations in XML share.

:- markup(xml).
:- brackets([start_tag(_, _)], [end_tag(_)]).

%   The trees of an element's children, and its end tag.
children(Item, Trees) --> blocks(Item, [opener(start_tag(_, _)), until([end_tag(_)])], Trees), [end_tag(_)].

%   Parses children that give lists of trees.
joined_children(Item, Trees) --> children(Item, Lists), { findall(T, ( member(L, Lists), member(T, L) ), Trees) }.

%   A start tag, as tag(Position, Name, Attributes).
tag(tag(At, Name, Attributes)) --> here(At), [start_tag(Name, Attributes)].

attribute(tag(At, Tag, Attributes), Name, Value) -->
    ( { memberchk(Name-Value, Attributes) } -> [] ; refuse(At, [<, Tag, '> needs the attribute \'', Name, '\'']) ).

attribute(tag(_, _, Attributes), Name, Default, Value) -->
    { memberchk(Name-Given, Attributes) -> Value = Given ; Value = Default }.
