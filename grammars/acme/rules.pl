% What the expressions of design rules have of their own.

%!  connective(+Token, -Operator, -Priority) is semidet.
connective(name(or), or, 1).
connective(->, ->, 2).
connective(<->, <->, 3).
connective(name(and), and, 4).

%!  variable(-Name)// is semidet.
variable(Name) --> name(Name).

%!  bracketed(-Expression)// is semidet.
bracketed(record(Fields)) --> terminated(field(expression), ']', Fields).
