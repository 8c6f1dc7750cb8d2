% BNF with quoted terminals, and its extensions by Wirth, by ISO 14977 and by the W3C.

:- skip('\\s+|\\(\\*[^]*?\\*\\)|/\\*[^]*?\\*/|//.*|#(?!x[\\da-fA-F]).*|^\\[\\d+[a-z]?\\]').
:- token(name, '<[A-Za-z][\\w -]*>|[A-Za-z_]\\w*(?:-\\w+)*', atom).
:- token(text, '(?:"\\\\"|\'\\\\\')(?=[\\s,;|)])|"(?:[^"\\\\\\n]|\\\\.)*"|\'(?:[^\'\\\\\\n]|\\\\.)*\'', atom).
:- token(code, '#x[\\da-fA-F]+', atom).
:- token(class, '\\[(?:\\^|(?= ?\\\\|#x))(?:[^\\]\\\\\\n]|\\\\.)+\\]', atom).
:- token(class, '\\[(?![\\w-]{2,}[|,]?\\()(?:[^\\][\\s"\'<{\\\\]|\\\\.)+\\]', atom).
:- token(integer, '\\d+', integer).
:- invalid('["\'].*', 'the quote is not closed on its line').
:- invalid('-', 'an exception, A - B, is not context-free; write out what remains').
:- symbols([::=, :=, =, :, ->, '\x2192\', '|', ',', ;, '.', '..', '(', ')', '[', ']', '{', '}', ?, *, +, '\x3b5\']).

:- label('\'::=\'', [::=, :=, =, :, ->, '\x2192\']).
:- label('a symbol', [name(_), text(_), code(_), class(_), integer(_), '(', '[', '{', '\x3b5\']).

grammar(Rules) --> some(rule, Rules).

rule(rule(Where, Name, [], Alternatives)) -->
    here(Where), [name(Name)], defines, alternatives(Alternatives), ( [;] -> [] ; optional('.') ).

defines --> ( [::=] | [:=] | [=] | [:] | [->] | ['\x2192\'] ), !.

alternatives(Alternatives) --> separated(many(term), '|', Alternatives).

term(Term) --> located(item, Item), suffixes(Item, Term), optional(',').

suffixes(at(Where, Item), Term) --> suffix(at(Where, Item), Repeated), !, suffixes(at(Where, Repeated), Term).
suffixes(Term, Term)            --> [].

suffix(Item, option(Item)) --> [?].
suffix(Item, star(Item))   --> [*].
suffix(Item, plus(Item))   --> [+].

item(name(Name))         --> [name(Name)], \+ ( peek(Next), { memberchk(Next, [::=, :=, =, :, ->, '\x2192\']) } ).
item(range(Low, High))   --> [text(Low)], peek('..'), ['..', text(High)].
item(quoted(Text))       --> [text(Text)].
item(class(Code))        --> [code(Code)].
item(class(Class))       --> [class(Class)].
item(times(Count, Item)) --> [integer(Count), *], located(item, Item).
item(text(''))           --> ['\x3b5\'].
item(Group)              --> ['('], group(Group), [')'].
item(option(Group))      --> ['['], located(group, Group), [']'].
item(star(Group))        --> ['{'], located(group, Group), ['}'].

group(group(Alternatives)) --> alternatives(Alternatives).
