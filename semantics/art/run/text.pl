% Terms in ART's notation, as lists of pieces: atoms, and integer(N), truth(B) or text(T) for what only a run may know.

%!  say(:Pieces) is det.
say(Nonterminal) :- call(Nonterminal, Pieces, []), write_pieces(Pieces).

%!  print_value(+Value) is det.
print_value(Value) :- ( Value = '__string'(Text) -> write_piece(text(Text)) ; say(shown(Value)) ), write_byte(10).

write_pieces([]).
write_pieces([Piece|Pieces]) :-
    (   atom(Piece), Pieces = [Next|Rest], atom(Next)
    ->  atomic_list_concat([Piece, Next], Both), write_pieces([Both|Rest])
    ;   write_piece(Piece), write_pieces(Pieces)
    ).

write_piece(integer(N))  :- !, write_integer(N).
write_piece(truth(B))    :- !, ( B = true -> write_text(true) ; write_text(false) ).
write_piece(text(Text))  :- !, write_piece_text(Text).
write_piece(Text)        :- write_piece_text(Text).

% To write_text/1, this atom is an empty list of bytes.
write_piece_text(Text) :- ( Text == '[]' -> write_text([91, 93]) ; write_text(Text) ).

%!  joined(+Pieces, -Atom) is det.
joined(Pieces, Text) :- maplist(piece_text, Pieces, Texts), atomic_list_concat(Texts, Text).

piece_text(Piece, Text) :- ( compound(Piece) -> arg(1, Piece, Text) ; Text = Piece ).

%!  configuration(+Terms)// is det.
configuration([Term]) --> !, shown(Term).
configuration(Terms)  --> [<], parted(Terms, shown), [>].

%!  shown(+Term)// is det.
shown('__int32'(N))       --> !, [integer(N)].
shown('__bool'(B))        --> !, [truth(B)].
shown('__char'(C))        --> !, ['`', text(C)].
shown('__string'(S))      --> !, { escaped(S, Text) }, ['"', text(Text), '"'].
shown('__real64'(X))      --> !, { number_text(X, Text) }, [text(Text)].
shown('__intAP'(N))       --> !, { number_text(N, Text) }, ['£', text(Text)].
shown('__realAP'(D))      --> !, { number_text(D, Text) }, ['£', text(Text)].
shown('__map'([]))        --> !, ['{=}'].
shown('__map'([P|Pairs])) --> !, ['{'], parted([P|Pairs], shown_binding), ['}'].
shown('__set'(Items))     --> { is_list(Items) }, !, ['{'], parted(Items, shown), ['}'].
shown('__list'(Items))    --> { is_list(Items) }, !, ['['], parted(Items, shown), [']'].
shown('__array'(Items)) -->
    { is_list(Items) }, !, { length(Items, N) }, ['[', integer(N), ' | '], parted(Items, shown), [']'].
shown(Term)               --> { number(Term) }, !, { number_text(Term, Text) }, [text(Text)].
shown(Term) -->
    { Term =.. [Name|Terms], symbol_text(Name, Text) },
    [Text],
    ( { Terms == [] } -> [] ; ['('], parted(Terms, shown), [')'] ).

symbol_text(Name, Text) :- ( memberchk(Name, ['(', ')', ',']) -> atomic_list_concat([\, Name], Text) ; Text = Name ).

shown_binding(Key-Value) --> shown(Key), [=], shown(Value).

%!  parted(+Items, :Show)// is det.
parted([], _) --> [].
parted([Item|Items], Show) --> call(Show, Item), ( { Items == [] } -> [] ; [', '], parted(Items, Show) ).

:- residual(escaped/2).
escaped(Text, Escaped) :- atom_chars(Text, Chars), maplist(escape, Chars, Parts), atomic_list_concat(Parts, Escaped).

escape(Char, Part) :- ( memberchk(Char-Found, ['"'-'\\"', (\)-'\\\\', '\n'-'\\n']) -> Part = Found ; Part = Char ).
