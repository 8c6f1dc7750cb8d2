@{%
const lexer = moo.compile({
  space: { match: /\s+/, lineBreaks: true },
  number: /[0-9]+/,
  word: /[a-z]+/,
  sign: ['=', ';'],
});
%}
@lexer lexer

settings -> setting | settings ";" setting
setting -> %word "=" value
value -> %number | %word | null
