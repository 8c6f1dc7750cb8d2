% What every grammar may use. A grammar's hidden state is the number of the next token.

%!  blocks(:Nonterminal, +Options, -Trees)// is det.
%   Parses blocks one by one, each with call(Nonterminal, Tree). An error in one is reported, and parsing goes on
%   with the next. Options: separator(Token), opener(Token) and until(Tokens); a list of tokens may stand for a token.
blocks(Nonterminal, Options, Trees) --> { '$unwind' }, '$blocks'(Nonterminal, Options, Trees).

%!  here(-Position)// is det.
%   The Line:Column of the next token.
here(Position, Index, Index) :- '$position'(Position, Index).

%!  peek(?Token)// is semidet.
%   Looks at the next token without taking it, and without listing it as expected.
peek(Token, Index, Index) :- '$peek'(Token, Index).

%!  spelling(-Text)// is det.
%   The next token as it is written.
spelling(Text, Index, Index) :- '$text'(Text, Index).

%!  refuse(+Position, +Message)// is erroneous.
%   Gives up the current block with a message of the grammar's own.
refuse(Position, Message, Index, Index) :- '$refuse'(Position, Message, block, Index).

%!  abandon(+Position, +Message)// is erroneous.
%   Gives up the whole file, at a construct that the grammar knows but does not support.
abandon(Position, Message, Index, Index) :- '$refuse'(Position, Message, file, Index).

%!  settings(-State)// is det.
%   What the directives before the next token have set.
settings(State, Index, Index) :- '$settings'(State, Index).

%!  remainder// is det.
%   Passes over the rest of the file, whatever it holds.
remainder(Index0, Index) :-
    (   '$peek'(end_of_file, Index0) -> Index = Index0 ; Next is Index0 + 1, remainder(Next, Index) ).

%!  separated(:Nonterminal, +Separator, -Trees)// is nondet.
%   One or more items, and as many as there are.
separated(Nonterminal, Separator, [Tree|Trees]) -->
    call(Nonterminal, Tree),
    (   [Separator] -> separated(Nonterminal, Separator, Trees) ; { Trees = [] } ).

%!  optional(+Token)// is det.
optional(Token) --> ( [Token] -> [] ; [] ).

'$whole'(Start, Tree) --> call(Start, Tree), [end_of_file].
