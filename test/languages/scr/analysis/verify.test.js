import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { coverRows } from '../../../../src/languages/scr/analysis/coverage.js';
import { compareWithDefinition } from '../../../../src/languages/scr/analysis/equivalence.js';
import { scenarioText } from '../../../../src/languages/scr/analysis/replay.js';
import { NO_STREAMS } from '../../../../src/languages/scr/analysis/residuals.js';
import { describeWithCases, folderWith, hls } from '../../../support/cli.js';
import { compiled } from '../support.js';
import { example, exploration, outlineOf, sharedCase, verdicts } from './support.js';

const ramp = (type, assertions) => `spec Ramp type definitions Wide: integer in [-5000000000000, 5000000000000];
  monitored variables x: ${type}, initially 0;
  assumptions Slow: x' - x <= 2 AND x - x' <= 2
  assertions ${assertions}`;

const LATCH = `spec Latch type definitions Three: integer in [0, 3];
  monitored variables press: boolean, initially false; limit: Three, initially -;
  controlled variables count: Three, initially 0;
  assumptions Fixed: limit' = limit
  assertions Below: count < 2
  function definitions var count := ev [] @T(press) WHEN count <= limit -> count + 1 ve`;

test('a search that is cut short never says that an assertion holds', async () => {
  expect(await verdicts(ramp('integer', 'Far: x != 1000'), { maxStates: 100, maxDepth: 3 })).toMatchObject({
    complete: false,
    assertions: { Far: { holds: null, bound: 24 } },
  });
});

test.each(['integer', 'Wide'])('the search finds a distant violation among values of type %s', async (type) => {
  const { assertions } = await verdicts(ramp(type, 'Far: x != -1001'), { maxStates: 5000 });
  expect(assertions.Far).toMatchObject({ holds: false, steps: 501 });
});

test('an input with no bounds goes to the solver, which gives a shortest counterexample', async () => {
  const text = `spec S monitored variables a, b: integer, initially 0;
    assertions Sum: a != 70000000000 OR a + b != 5; Parity: 2 * a != 2 * b + 1`;
  const { assertions } = await verdicts(text);
  expect(assertions).toMatchObject({ Sum: { holds: false, steps: 2 }, Parity: { holds: true, method: 'induction' } });
  expect(Object.assign({}, ...assertions.Sum.counterexample.inputs)).toEqual({ a: 70000000000, b: -69999999995 });
});

test('induction proves safety.scr, whose states have no end and whose modes need an invariant', async () => {
  const { assertions, diagnostics, complete } = await verdicts(example('safety.scr'), { maxStates: 2000 });
  expect(Object.values(assertions)).toMatchObject(Array(3).fill({ holds: true, method: 'induction' }));
  expect([complete, diagnostics]).toEqual([false, []]);
});

test('every open initial value is tried, unless it is set, and a run-time error has a counterexample too', async () => {
  expect(await verdicts(LATCH)).toMatchObject({
    assertions: { Below: { steps: 3, counterexample: { set: { limit: 1 } } } },
    diagnostics: [
      { severity: 'error', code: 'range', subject: 'count', steps: 7, counterexample: { set: { limit: 3 } } },
    ],
  });
  expect(await verdicts(LATCH, { set: { limit: '0' } })).toMatchObject({
    states: 3,
    assertions: { Below: { holds: true } },
    diagnostics: [],
  });
});

test('assumptions that allow no initial state are an error, not a proof', async () => {
  const text = 'spec S monitored variables x: boolean, initially false; assumptions On: x assertions Any: false';
  await expect(verdicts(text)).rejects.toThrow('the assumptions allow no initial state');
});

test.each([
  ['cruise', 164555],
  ['lock', 12816],
])('%s.scr keeps its assertions, and gives its trace', async (name, states) => {
  const found = await verdicts(example(`${name}.scr`));
  expect(found).toMatchObject({ states, complete: true, diagnostics: [] });
  expect(new Set(Object.values(found.assertions).map(({ holds }) => holds))).toEqual(new Set([true]));
  const { stdout } = await (await compiled(example(`${name}.scr`))).run('native', { stdin: example(`${name}.csv`) });
  expect(stdout).toBe(example(`${name}.trace.csv`));
});

describe('equivalence', () => {
  test('holds through broken assertions, refusals and errors', async () => {
    const found = await compareWithDefinition(await outlineOf(LATCH), exploration());
    expect(found).toMatchObject({ isComplete: true, difference: undefined, states: 22 });
  });

  test('is unknown where the states have no end', async () => {
    const options = exploration({ maxStates: 500, sampleStates: 20 });
    const found = await compareWithDefinition(await outlineOf(ramp('integer', '')), options);
    expect(found).toMatchObject({ isComplete: false, difference: undefined, states: 21 });
  });

  test('fails against code that differs in one transition', async () => {
    const other = (await compiled(LATCH.replace('count <= limit', 'count <= limit AND limit + count != 5')))
      .compilation;
    const { isComplete, difference } = await compareWithDefinition(
      await outlineOf(LATCH),
      exploration(),
      other.asJavascript(NO_STREAMS),
    );
    expect([isComplete, difference.state, difference.inputs]).toEqual([false, ['false', 3, 2], ['true', 3]]);
  });
});

describe('scenarios', () => {
  const rows = [
    '@T(x = 3) WHEN y = 0 -> 1',
    '@T(x = 0) WHEN y = 0 -> 2',
    '@T(x = 2) WHEN y = 1 -> 3',
    '@C(x) WHEN y = 4 -> 5',
    'never -> 6',
  ];
  const withRows = (rows) => `spec S type definitions T: integer in [0, 9]; monitored variables x: T, initially 1;
    controlled variables y: T, initially 0; function definitions var y := ev ${rows.map((row) => `\n[] ${row}`).join('')} ve`;

  test('tell the specification from each one in which a reachable row gives another value', async () => {
    const outline = await outlineOf(withRows(rows));
    const { tests, rows: outcomes } = await coverRows(outline, exploration());
    expect(outcomes.map(({ verdict }) => verdict.kind)).toEqual(['reached', 'reached', 'reached', 'unreachable']);
    const traces = async (rows) => {
      const program = await compiled(withRows(rows));
      return Promise.all(
        tests.map(({ scenario }) => program.run('native', { stdin: scenarioText(outline, scenario, 'a test') })),
      );
    };
    const expected = await traces(rows);
    expect(expected.map(({ status }) => status)).toEqual([0, 0]);
    for (const row of [0, 1, 2])
      expect(await traces(rows.with(row, rows[row].replace(/\d$/, '9')))).not.toEqual(expected);
  });

  test('are written with the traces that running them prints', () => {
    const cwd = folderWith({ 's.scr': withRows(rows) });
    expect(hls(['scenarios', 's.scr', '-o', 'out'], { cwd })).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('3 of 4 rows fired'),
    });
    expect(readdirSync(join(cwd, 'out'))).toEqual(['s-1.csv', 's-1.trace.csv', 's-2.csv', 's-2.trace.csv']);
    const { stdout } = hls(['run', 's.scr', '--inputs', 'out/s-1.csv', '--format', 'csv'], { cwd });
    expect(stdout).toBe(readFileSync(join(cwd, 'out/s-1.trace.csv'), 'utf8'));
  });
});

test('the command shows a counterexample, and saves it for the interpreter', () => {
  const cwd = folderWith({ 'latch.scr': LATCH });
  expect(hls(['verify', 'latch.scr', '--set', 'limit=2', '--save', 'found'], { cwd })).toEqual({
    status: 1,
    stdout: [
      'Below: violated after 3 steps',
      '    with --set limit=2',
      '    1. press = true  ->  count = 1',
      '    2. press = false',
      '    3. press = true  ->  count = 2',
      '7 reachable states and 7 transitions\n',
    ].join('\n'),
    stderr: 'hls: to replay: hls interpret latch.scr --inputs found/Below.csv --set limit=2\n',
  });
  const { stderr } = hls(['interpret', 'latch.scr', '--inputs', 'found/Below.csv', '--set', 'limit=2'], { cwd });
  expect(stderr).toContain('step 3: the assertion Below is broken');
});

describeWithCases()('the reference case', () => {
  test('gives its verdicts, and its long counterexample breaks nothing on the way', async () => {
    const text = sharedCase('injection-assertions.scr');
    const found = await verdicts(text);
    expect(found).toMatchObject(JSON.parse(sharedCase('injection-assertions.verdicts.json')));
    const names = ['mWaterPres', 'mBlock', 'mReset'];
    const rows = found.assertions.DropInjects.counterexample.inputs.map((input) => names.map((name) => input[name]));
    const { stderr } = await (await compiled(text)).run('native', { stdin: [names, ...rows].join('\n') });
    expect(stderr).toContain('step 93: the assertion');
  });
});
