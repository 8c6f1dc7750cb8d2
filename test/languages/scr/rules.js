// The rules of SCR, each as a specification, a scenario, the rows of its trace, and the error that ends it, if any.

const TYPES = 'spec S type definitions Digit: integer in [0, 9]; Mode: enum in {A, B, C}; Other: enum in {C, D};';
const INPUTS = 'monitored variables x: integer, initially 0; p: boolean, initially false; m: Mode, initially A;';

/** The terms and formulas are on line 3, and the definitions start at line 4. */
const over = (terms, definitions, formulas = '') =>
  `${TYPES}\n${INPUTS}\nterm variables ${terms} ${formulas} function definitions\n${definitions}`;

/** Each expression is a constant and also a table over x, which is 0, so that both evaluations are tested. */
function values(type, expressions) {
  const names = expressions.map((_, index) => `v${index}`);
  const constants = expressions.map((text, index) => `K${index} = ${text.replaceAll('x', '0')}: ${type};`);
  const tables = expressions.map((text, index) => `var v${index} == if [] (${text}) = K${index} -> ${text} fi`);
  return `spec S constant definitions ${constants.join(' ')} monitored variables x: integer, initially 0;
    term variables ${names}: ${type}, initially -; function definitions ${tables.join('\n')}`;
}

export const RULES = [
  { rule: 'every section may be missing', text: 'spec S // a comment\n/* and\nanother */', trace: ['0'] },
  {
    rule: 'every section may be empty',
    text: `spec S type definitions constant definitions monitored variables controlled variables term variables
      mode classes assumptions assertions function definitions`,
    trace: ['0'],
  },
  {
    rule: 'arithmetic has the usual precedence, associates to the left and truncates',
    text: values('integer', [
      'x + 10 - 3 - 2',
      '2 + 3 * (x + 4)',
      '(x - 7) / 2',
      '(x + 7) / -2',
      '(x + 24) / 4 / 2',
      '-x - -3 + +1',
    ]),
    trace: ['0,0,5,14,-3,-3,3,4'],
  },
  {
    rule: 'NOT binds tighter than AND, AND than OR, and OR than =>, which associates to the right',
    text: values('boolean', [
      'NOT x = 0 AND x > 0',
      'x = 0 || x = 1 && x = 2',
      'x = 0 OR x = 1 => x = 2',
      'x = 1 => x = 1 => x = 1',
    ]),
    trace: ['0,0,false,true,false,true'],
  },
  {
    rule: 'tables are computed in the order of their dependencies, and a break does nothing',
    text: over(
      'a, b: integer, initially -; c: integer, initially 0;',
      "break var a == if [] true -> b + 1 fi break 1 / x > a' var b == if [] true -> 2 * c fi\nvar c := ev [] @C(x) -> x' ve break",
    ),
    scenario: 'x\n5',
    trace: ['0,0,false,A,1,0,0', '1,5,false,A,11,10,5'],
  },
  {
    rule: 'a condition table reads its mode in the new state, and an event table in the old',
    text: over(
      'now, before: Digit, initially 0;',
      `var now == case m [] A if [] true -> 1 fi [] B, C if [] m != C -> 2 [] m = C -> 3 fi esac
       var before := case m [] A ev [] @C(m) -> 1 ve [] B ev [] @C(m) -> 2 [] never -> 9 ve esac`,
    ),
    scenario: 'm\nB\nC\nA',
    trace: ['0,0,false,A,0,0', '1,0,false,B,2,1', '2,0,false,C,3,2', '3,0,false,A,1,2'],
  },
  {
    rule: '@T, @F and @C compare the two states, and a value stays if no row fires',
    text: over(
      't, f, c: integer, initially 0;',
      "var t := ev [] @T(x > 1) -> t + 1 ve var f := ev [] @F(x > 1) -> f + 1 ve var c := ev [] @C(x / 2) -> 10 * x + x' ve",
    ),
    scenario: 'x\n2\n3\n1\n0',
    trace: ['0,0,false,A,0,0,0', '1,2,false,A,1,0,2', '2,3,false,A,1,0,2', '3,1,false,A,1,1,31', '4,0,false,A,1,1,31'],
  },
  {
    rule: 'WHEN reads the old state, and WHENP both',
    text: over(
      'old, new: integer, initially 0;',
      "var old := ev [] @C(x) WHEN p -> x' ve var new := ev [] @C(x) WHENP p' AND NOT p -> x' ve",
    ),
    scenario: 'x,p\n1,true\n2,false',
    trace: ['0,0,false,A,0,0', '1,1,true,A,0,1', '2,2,false,A,2,1'],
  },
  {
    rule: 'a WHEN condition runs on over AND and OR up to the next event',
    text: over('n: integer, initially 0;', 'var n := ev [] @C(x) WHEN p AND x > 5 OR m = A OR (@T(m = C)) -> n + 1 ve'),
    scenario: 'x,m\n1,\n,B\n2,\n,C',
    trace: ['0,0,false,A,0', '1,1,false,A,1', '2,1,false,B,1', '3,2,false,B,1', '4,2,false,C,2'],
  },
  {
    rule: 'enumerations may share a value',
    text: over('o: Other, initially -;', 'var o == if [] m = C -> C [] C != m -> D fi'),
    scenario: 'm\nC',
    trace: ['0,0,false,A,D', '1,0,false,C,C'],
  },
  {
    rule: 'an open initial value with no condition table is given',
    text: over(
      'a: Mode, initially -; b: boolean, initially -;',
      'var a := ev [] never -> A ve var b == if [] true -> a = B fi',
    ),
    set: { a: 'B' },
    trace: ['0,0,false,A,B,true'],
  },
  {
    rule: 'names may be keywords of SCR or of a target',
    text: `spec spec type definitions int: enum in {if, NULL, dynamic, constructor};
      monitored variables __proto__, main: int, initially if; term variables var, fi: int, initially -;
      function definitions var var == case main [] if if [] true -> __proto__ fi [] dynamic if [] true -> NULL fi esac
      var fi == if [] true -> var fi`,
    scenario: '__proto__,main\nconstructor,\n,dynamic',
    trace: ['0,if,if,if,if', '1,constructor,if,constructor,constructor', '2,constructor,dynamic,NULL,NULL'],
  },
  {
    rule: 'rows may fire together only with one value',
    text: over('y: Digit, initially 0;', 'var y := ev\n[] @C(x) -> 1\n[] @T(p) -> 2\n[] @T(x > 0) -> 1 ve'),
    scenario: 'x,p\n1,\n2,true',
    trace: ['0,0,false,A,0', '1,1,false,A,1'],
    error: "6:1: error: step 2: the rows at lines 5 and 6 give y both 1 and 2, where p = false, p' = true",
  },
  {
    rule: 'a condition table needs a true row in every mode',
    text: over('y: Digit, initially -;', 'var y == case m [] A if [] x < 5 -> 1 fi esac'),
    scenario: 'm\nB',
    trace: ['0,0,false,A,1'],
    error: '4:5: error: step 1: no row of the table for y is true, where m = B, x = 0',
  },
  {
    rule: 'a value must be within its type',
    text: over('y: Digit, initially -;', 'var y == if\n[] true -> x fi'),
    scenario: 'x\n9\n10',
    trace: ['0,0,false,A,0', '1,9,false,A,9'],
    error: '4:5: error: step 2: the row at line 5 gives y the value 10, outside [0, 9]',
  },
  {
    rule: 'a broken assumption is reported, not the table that it protects',
    text: over('y: Digit, initially -;', 'var y == if [] true -> x fi', "assumptions Slow: x' - x < 5;"),
    scenario: 'x\n4\n20',
    trace: ['0,0,false,A,0', '1,4,false,A,4'],
    error: "3:51: error: step 2: the assumption Slow is broken, where x = 4, x' = 20",
  },
  {
    rule: 'an assertion with no prime and no event holds in the initial state too',
    text: over('', '', 'assertions Step: @C(x) Always: p'),
    trace: [],
    error: '3:40: error: step 0: the assertion Always is broken, where p = false',
  },
  {
    rule: 'an assertion may relate an event to new values',
    text: over('y: integer, initially -;', 'var y == if [] true -> x fi', "assertions R: @T(p) WHEN m = A => y' > y"),
    scenario: 'x,p\n1,true\n,false\n,true',
    trace: ['0,0,false,A,0', '1,1,true,A,1', '2,1,false,A,1'],
    error: "3:52: error: step 3: the assertion R is broken, where m = A, p = false, p' = true, y = 1, y' = 1",
  },
  {
    rule: 'a test can guard a division, and an unguarded one stops the run',
    text: over('y: integer, initially -;', 'var y == if [] x = 0 OR 6 / x != 0 -> 6 / (x - 2) fi'),
    scenario: 'x\n2',
    trace: ['0,0,false,A,-3'],
    error: '4:41: error: step 1: division by zero',
  },
  {
    rule: 'integers are exact up to 2^53 - 1',
    text: over('y: integer, initially -;', 'var y == if [] true -> x + 1 fi'),
    scenario: 'x\n9007199254740990\n9007199254740991',
    trace: ['0,0,false,A,1', '1,9007199254740990,false,A,9007199254740991'],
    error: '4:26: error: step 2: integer overflow: the result is beyond 2^53 - 1',
  },
];
