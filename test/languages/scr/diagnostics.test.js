import { diagnose } from './support.js';

/** Five lines of declarations, so that what follows starts at line 6. */
const HEAD = `spec S
type definitions Switch: enum in {Off, On}; Level: enum in {Low, High}; Digit: integer in [0, 9];
constant definitions Top = 9: Digit;
monitored variables count: Digit, initially 0; power: Switch, initially Off; ready: boolean, initially false;
term variables y: Digit, initially 0;
`;
const withTable = (table) => `${HEAD}function definitions\n${table}`;
const withFormulas = (formulas) => `${HEAD}assumptions\n${formulas}\nfunction definitions var y := ev [] never -> 0 ve`;

const TABLES = [
  [
    'var y == if [] cuont > 1 -> 1 fi',
    "7:16 undefined cuont: there is no variable, constant or value 'cuont'; did you mean 'count'?",
  ],
  ['var y == if [] count -> 1 fi', '7:16 type y: expected a boolean, found an integer'],
  ['var y == if [] true -> On fi', '7:24 type y: expected an integer, found a value of Switch'],
  ['var y == if [] power = Low -> 1 fi', '7:24 type y: expected a value of Switch, found a value of Level'],
  ['var y == if [] power < 1 -> 1 fi', '7:16 type y: expected an integer, found a value of Switch'],
  ['var y == if [] 0 < count < 9 -> 1 fi', '7:18 type y: expected an integer, found a boolean'],
  ['var y == if [] true -> -1 fi', "7:24 range y: -1 is outside the range of 'y', [0, 9]"],
  ['var y == if [] count < 9007199254740992 -> 1 fi', '7:24 range y: 9007199254740992 is beyond 2^53 - 1'],
  [
    "var y == if [] ready' -> 1 fi",
    '7:16 type y: a prime is not allowed in a condition table, which reads only the new state',
  ],
  [
    'var y == if [] @T(ready) -> 1 fi',
    '7:16 type y: an event is not allowed in a condition table, which reads only the new state',
  ],
  ['var y := ev [] ready -> 1 ve', '7:16 type y: a row of an event table needs an event: @T, @F, @C or never'],
  [
    'var y := ev [] @C(count) AND ready -> 1 ve',
    '7:30 type y: a variable is not allowed beside the events of a row; put it after WHEN or WHENP',
  ],
  ["var y := ev [] @T(ready') -> 1 ve", '7:19 type y: a prime is not allowed inside an event'],
  ['var y := ev [] @T(@T(ready)) -> 1 ve', '7:19 type y: an event is not allowed inside an event'],
  [
    "var y := ev [] @C(count) WHEN ready' -> 1 ve",
    '7:31 type y: a prime is not allowed after WHEN, which reads only the old state',
  ],
  ["var y := ev [] @C(count) -> Top' ve", '7:29 type y: only a variable can have a prime'],
  ['var y == case power [] Of if [] true -> 1 fi esac', "7:24 undefined power: 'power' has no mode 'Of'"],
  [
    'var y == case power [] On, On if [] true -> 1 fi esac',
    "7:28 duplicate On: the mode 'On' is already used at line 7",
  ],
  [
    'var y == case count [] On if [] true -> 1 fi esac',
    "7:15 type count: 'count' has no modes: its type is not an enumeration",
  ],
  [
    'var y == case powr [] On if [] true -> 1 fi esac',
    "7:15 undefined powr: there is no variable 'powr'; did you mean 'power'?",
  ],
  ['var y == if [] true -> 1 fi\nvar y == if [] true -> 1 fi', "8:5 duplicate y: 'y' already has a table, at line 7"],
  [
    'var y == if [] true -> 1 fi\nvar count == if [] true -> 1 fi',
    "8:5 type count: 'count' is monitored, so it cannot have a table",
  ],
  ['var y == if [] true -> 1 fi\nvar Top == if [] true -> 1 fi', "8:5 type Top: 'Top' is not a variable"],
  ['var y == if [] true -> 1 fi\nbreak count', '8:7 type -: expected a boolean, found an integer'],
  ['', "5:16 undefined y: 'y' has no table"],
  ['var y == if [] true -> y fi', "7:5 cycle y: the new value of 'y' depends on itself: y -> y"],
  ['var y := ev [] @C(y) -> 1 ve', "7:5 cycle y: the new value of 'y' depends on itself: y -> y"],
].map(([table, message]) => [table, withTable(table), message]);

const FORMULAS = [
  ['A: count + 1', '7:10 type A: expected a boolean, found an integer'],
  ['A: ready\nA: ready', "8:1 duplicate A: the name 'A' is already used at line 7"],
].map(([formulas, message]) => [formulas, withFormulas(formulas), message]);

const DECLARATIONS = [
  ['type definitions T: integer in [3, -3];', '2:33 range T: the range [3, -3] is empty'],
  ['type definitions T: enum in {A, A};', "2:33 duplicate A: the value 'A' is already used at line 2"],
  ['type definitions T: enum in {A}; T: enum in {B};', "2:34 duplicate T: the type name 'T' is already used at line 2"],
  ['type definitions boolean: enum in {A};', "2:18 duplicate boolean: 'boolean' is a built-in type"],
  [
    'constant definitions A = B: integer; B = 1: integer;',
    "2:26 undefined B: the constant 'B' is used before it is defined",
  ],
  ['constant definitions A = 1 / (2 - 2) + 1: integer;', '2:28 range A: division by zero'],
  ['constant definitions A = 9007199254740991 + 1: integer;', '2:43 range A: 9007199254740992 is beyond 2^53 - 1'],
  ['constant definitions A = true: integer;', '2:26 type A: expected an integer, found a boolean'],
  ['constant definitions A = 1: integer; A = 2: integer;', "2:38 duplicate A: the name 'A' is already used at line 2"],
  [
    'constant definitions A = x > 1: boolean; monitored variables x: integer, initially 0;',
    '2:26 type A: a variable is not allowed in a constant',
  ],
  ['monitored variables x: integer, initially x;', '2:43 type x: a variable is not allowed in an initial value'],
  [
    'monitored variables x: intger, initially 0;',
    "2:24 undefined intger: there is no type 'intger'; did you mean 'integer'?",
  ],
  ['monitored variables x, x: integer, initially 0;', "2:24 duplicate x: the name 'x' is already used at line 2"],
  [
    'type definitions T: enum in {x};\nmonitored variables x: integer, initially 0;',
    "3:21 duplicate x: the name 'x' is already used at line 2",
  ],
  [
    'type definitions T: integer in [0, 9];\nmonitored variables x: T, initially 2 * 5;',
    "3:39 range x: 10 is outside the range of 'x', [0, 9]",
  ],
  [
    'mode classes m: boolean, initially true;\nfunction definitions var m := ev [] never -> true ve',
    '2:17 type m: the type of a mode class must be an enumeration',
  ],
  ['/* open', '2:1 syntax -: the comment is not closed'],
  ['constant definitions A = 1.5: integer;', '2:26 syntax -: SCR has no fractions: a number must be an integer'],
  [
    'assertions assumptions',
    '2:12 syntax -: this section is repeated or out of place; the order is types, constants, monitored, controlled and term variables, mode classes, assumptions, assertions, functions',
  ],
].map(([sections, message]) => [sections, `spec S\n${sections}`, message]);

test.each([...TABLES, ...FORMULAS, ...DECLARATIONS])('%j has one error', async (_, text, message) => {
  expect(await diagnose(text)).toEqual([message]);
});

describe.each(['native', 'tau'])('on the %s engine', (engine) => {
  test('a cycle is shown from its start, without the tables that lead to it', async () => {
    const text = `spec S term variables lead, a, b, c: boolean, initially false; function definitions
var lead == if [] true -> a fi
var a == if [] true -> b fi
var b := ev [] @T(c) -> true ve
var c := ev [] never -> a' ve`;
    expect(await diagnose(text, engine)).toEqual([
      "3:5 cycle a: the new value of 'a' depends on itself: a -> b -> c -> a",
    ]);
  });

  test('each declaration, formula and row reports its own syntax error', async () => {
    const text = `spec S
type definitions T: integer in [0 5]; U: enum in {A B};
monitored variables x: T initially 0;
assumptions A1: x > ; A2: (x
function definitions
var y == if [] x > -> 1 [] x 2 fi
var z := case m [] A ev ve esac
var w = if [] x -> 1 fi`;
    expect(await diagnose(text, engine)).toEqual([
      "2:35 syntax -: expected ',', found '5'",
      "2:53 syntax -: expected ',' or '}', found 'B'",
      "3:26 syntax -: expected ',', found 'initially'",
      "4:21 syntax -: expected an expression, found ';'",
      "5:1 syntax -: expected an operator or ')', found 'function'",
      "6:20 syntax -: expected an expression, found '->'",
      "6:30 syntax -: expected an operator or '->', found '2'",
      "7:25 syntax -: expected '[]', found 've'",
      "8:7 syntax -: expected '==' or ':=', found '='",
    ]);
  });

  test('all static errors are listed, in the order of the text', async () => {
    expect(await diagnose(withTable('var y == if [] z -> true [] 1 -> 10 fi'), engine)).toEqual([
      "7:16 undefined z: there is no variable, constant or value 'z'",
      '7:21 type y: expected an integer, found a boolean',
      '7:29 type y: expected a boolean, found an integer',
      "7:34 range y: 10 is outside the range of 'y', [0, 9]",
    ]);
  });
});
