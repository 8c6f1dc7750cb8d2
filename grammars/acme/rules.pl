% What the expressions of design rules have of their own.

connective(name(or), or, 1).
connective(->, ->, 2).
connective(<->, <->, 3).
connective(name(and), and, 4).

variable(Name) --> name(Name).

bracketed(record(Fields)) --> terminated(field(expression), ']', Fields).
