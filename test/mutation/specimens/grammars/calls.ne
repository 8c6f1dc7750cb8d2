@builtin "whitespace.ne"
@builtin "number.ne"

listOf[X] -> $X ( _ "," _ $X ):* {% (parts) => parts %}

main -> _ call _ {% (parts) => parts[1] %}
call -> word "(" _ listOf[argument]:? _ ")"
argument -> int | call | "nil"i | "'" . "'"
word -> [a-z]:+
