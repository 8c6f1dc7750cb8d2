% The grammars of nearley. Their JavaScript is never run.

:- skip('\\s+|#.*').
:- token(script, '\\{%[^]*?%\\}', atom).
:- token(call, '[A-Za-z_][\\w?+]*\\[', atom).
:- token(name, '[\\w?+]+', atom).
:- token(text, '"(?:[^"\\\\\\n]|\\\\.)*"i?|\'(?:[^\'\\\\\\n]|\\\\.)*\'|`[^`]*`', atom).
:- token(class, '\\[(?:[^\\]\\\\\\n]|\\\\.)+\\]|\\.', atom).
:- token(arrow, '[-=]+>', atom).
:- invalid('\\{%[^]*', 'the JavaScript is never closed by %}').
:- invalid('["\'].*', 'the quote is not closed on its line').
:- symbols([:?, :*, :+, '|', '(', ')', ']', ',', @, $, '%']).

:- label('a symbol', [name(_), call(_), text(_), class(_), '(', $, '%']).

grammar(Parts) --> some(part, Parts).

part(script(Text))                  --> [@, script(Text)].
part(directive(Where, Name, Value)) --> here(Where), [@, name(Name)], ( [text(Value)] | [name(Value)] ).
part(rule(Where, Name, Parameters, Alternatives)) --> here(Where), head(Name, Parameters), alternatives(Alternatives).

head(Name, [])         --> [name(Name), arrow(_)].
head(Name, Parameters) --> [call(Name)], separated(parameter, ',', Parameters), [']', arrow(_)].

parameter(Name) --> [name(Name)].

alternatives(Alternatives) --> separated(sequence, '|', Alternatives).

sequence(Terms) --> some(term, Terms), ( [script(_)] -> [] ; [] ).

term(Term) --> \+ head(_, _), located(item, Item), suffixes(Item, Term).

suffixes(at(Where, Item), Term) --> suffix(at(Where, Item), Repeated), !, suffixes(at(Where, Repeated), Term).
suffixes(Term, Term)            --> [].

suffix(Item, option(Item)) --> [:?].
suffix(Item, star(Item))   --> [:*].
suffix(Item, plus(Item))   --> [:+].

item(name(Name))             --> [name(Name)].
item(quoted(Text))           --> [text(Text)].
item(class(Class))           --> [class(Class)].
item(token(Name))            --> ['%', name(Name)].
item(parameter(Name))        --> [$, name(Name)].
item(macro(Name, Arguments)) --> [call(Name)], separated(sequence, ',', Arguments), [']'].
item(group(Alternatives))    --> ['('], alternatives(Alternatives), [')'].
