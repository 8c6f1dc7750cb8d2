import { describeWithCases } from '../../../support/cli.js';
import { example, findings, sharedCase } from './support.js';

const HEAD = `spec S type definitions Ten: integer in [0, 10]; Mode: enum in {A, B, C};
monitored variables x: Ten, initially 0; on: boolean, initially false; m: Mode, initially A; n: integer, initially 0;`;

/** The findings other than unused variables, with lines counted from the first after the head. */
async function found(...lines) {
  const diagnostics = (await findings([HEAD, ...lines].join('\n'))).filter(({ code }) => code !== 'unused');
  return diagnostics.map(
    ({ line, severity, code, subject, message }) => `${line} ${severity} ${code} ${subject}: ${message}`,
  );
}

const y = (type, initially = '-') => `controlled variables y: ${type}, initially ${initially};`;
const TABLE = 'function definitions var y';

test('each pair of rows that disagree is named, with a witness', async () => {
  const rows = ['[] x <= 3 -> 1', '[] x >= 3 AND x <= 7 -> 2', '[] x >= 7 -> 3 fi'];
  expect(await found(`${y('Ten')} ${TABLE} == if`, ...rows)).toEqual([
    '5 error disjointness y: the rows at lines 4 and 5 give y both 1 and 2, where x = 3',
    '6 error disjointness y: the rows at lines 5 and 6 give y both 2 and 3, where x = 7',
  ]);
});

test('rows may overlap where they agree', async () => {
  expect(await found(`${y('Ten')} ${TABLE} == if [] x <= 3 -> x [] x >= 3 -> 3 fi`)).toEqual([]);
});

test('each mode with a gap is named, as is one with no rows', async () => {
  const branches = ['[] A if [] true -> 0 fi', '[] B if [] x < 4 -> 1', '[] x > 4 -> 2 fi esac'];
  expect((await found(`${y('Ten')} ${TABLE} == case m`, ...branches)).sort()).toEqual([
    '3 error coverage y: no row of the table for y is true, where m = B, x = 4; its rows for B are at lines 5 and 6',
    expect.stringMatching(/^3 error coverage y: .* where m = C, x = \d+; it has no row for C that can be$/),
  ]);
});

test('a value out of range and a division by zero are found', async () => {
  expect(await found(`${y('Ten')} ${TABLE} == if [] true -> x + 1 fi`)).toEqual([
    '3 error range y: the row at line 3 gives y the value 11, outside [0, 10], where x = 10',
  ]);
  expect(await found('assertions Odd: 10 / (n - 123456789012) != 77')).toEqual([
    '3 error range Odd: division by zero in the assertion Odd, where n = 123456789012',
  ]);
});

test('a guard, an assumption or the table of a term can rule an error out', async () => {
  expect(await found(`${y('integer')} ${TABLE} == if [] n != 0 -> 9 / n [] n = 0 -> 0 fi`)).toEqual([]);
  expect(await found(`${y('Ten')} assumptions Low: x < 10 ${TABLE} == if [] true -> x + 1 fi`)).toEqual([]);
  const term = 'term variables big: boolean, initially -; function definitions var big == if [] true -> x > 5 fi';
  expect(await found(y('Ten', 0), term, 'var y := ev [] @T(big) -> 1 [] @T(on) -> 2 ve')).toEqual([]);
});

test('events of one input can coincide, and the witness is a state with an input', async () => {
  const [error] = (
    await findings(`${HEAD} ${y('Ten', 0)} ${TABLE} := ev [] @F(x = 2) -> 1 [] @T(x = 9) -> 2 ve`)
  ).filter(({ code }) => code !== 'unused');
  expect(error).toMatchObject({ code: 'disjointness', witness: { state: { x: 2 }, input: { x: 9 } } });
  expect(error.notes).toEqual([expect.stringContaining('  state: x = 2'), '  input: x = 9']);
});

test('the initial state must agree with condition tables and assumptions', async () => {
  expect(await found(`${y('Ten', 5)} ${TABLE} == if [] on -> 5`, '[] NOT on -> 6 fi')).toEqual([
    '3 error initial y: y is initially 5, but the row at line 4 gives it 6, where on = false',
  ]);
  expect(await found('assumptions Started: x > 0')).toEqual([
    '3 error initial Started: the initial state breaks the assumption Started, where x = 0',
  ]);
});

test('a row that can never fire is a warning, unless it says so', async () => {
  const rows = ['[] @T(x > 10) -> 1', '[] never -> 2', '[] @T(on) AND @C(x) -> 3', '[] @T(on) WHEN NOT on -> 4 ve'];
  expect(await found(`${y('Ten', 0)} ${TABLE} := ev`, ...rows)).toEqual(
    [4, 6].map((line) => `${line} warning dead-row y: this row of the table for y can never fire`),
  );
});

test('assumptions that allow no step are a warning', async () => {
  expect(await found("assumptions Stuck: x' > 10")).toEqual([
    '3 warning assumptions Stuck: the assumptions allow no step in which one monitored variable changes',
  ]);
});

test('a variable that nothing else reads is unused, unless it is controlled', async () => {
  const text = `${HEAD} ${y('Ten')} term variables count: integer, initially 0; assertions Any: on OR m = A
    ${TABLE} == if [] true -> x fi var count := ev [] @C(x) -> count + 1 ve`;
  expect((await findings(text)).map(({ message }) => message)).toEqual([
    'the monitored variable n is never used',
    'the term count is never used',
  ]);
});

test.each(['safety.scr', 'cruise.scr', 'lock.scr'])('%s is clean', async (name) => {
  expect(await findings(example(name))).toEqual([]);
});

describeWithCases()('the reference cases', () => {
  test.each([
    ['injection.scr', []],
    [
      'overlap.scr',
      [{ code: 'disjointness', witness: { state: { mcPressure: 'TooLow', tOverridden: true, mReset: 'On' } } }],
    ],
    ['gap.scr', [{ code: 'coverage', witness: { state: { mcPressure: 'TooLow', tOverridden: false, mBlock: 'On' } } }]],
  ])('%s gives its findings', async (name, expected) => {
    expect(await findings(sharedCase(name))).toMatchObject(
      expected.map((it) => ({ ...it, subject: 'cSafety_Injection' })),
    );
  });
});
