import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, ROOT } from '../support/cli.js';
import { campaign, savedMutant, trial } from './campaign.js';
import { disagreement, faultOf } from './judge.js';
import { mutate } from './mutate.js';
import { Random } from './random.js';
import { Runner } from './runner.js';
import { specimensByKind } from './specimens.js';

const kinds = specimensByKind();

async function reportsOf(kind, runner, count, saveTo) {
  const reports = [];
  const report = (text) => reports.push(text);
  return {
    reports,
    tally: await campaign(kind, kinds.get(kind), runner, { count, seed: 1, breadth: 2, saveTo, report }),
  };
}

describe('each mutant ends with a result or a located diagnostic', () => {
  const runner = new Runner();
  afterAll(() => runner.close());

  test.each([...kinds.keys()])('among %s', async (kind) => {
    const { reports, tally } = await reportsOf(kind, runner, 8, join(ROOT, 'mutants'));
    expect(reports).toEqual([]);
    expect(tally.commands).toBeGreaterThanOrEqual(8);
  });
});

describe('the harness', () => {
  test('has specimens of every bundled language', () => {
    expect(readdirSync(join(ROOT, 'programs')).filter((language) => !kinds.get(language)?.length)).toEqual([]);
  });

  test('makes the same mutant from the same seed, and never the original', () => {
    const original = Buffer.from('z := (x + 1) * y;\nz := z - 2.\n');
    const mutants = () => Array.from({ length: 200 }, (_, seed) => `${mutate(original, original, new Random(seed))}`);
    expect(mutants()).toEqual(mutants());
    expect(mutants()).not.toContain(`${original}`);
    expect(new Set(mutants()).size).toBeGreaterThan(100);
  });

  test.each([
    ['it hangs', 'for (;;);'],
    ['it hangs', 'await new Promise(() => {});'],
    ['it died of status 3', 'process.exit(3);'],
    ['it crashed', 'require("fs").writeSync(2, "hls: internal error: x"); return 70;'],
  ])('says that %s of a command that does `%s`, and saves the mutant for a replay', async (fault, body) => {
    const folder = folderWith({ 'launcher.cjs': `exports.loadCommand = () => ({ async main() { ${body} } });` });
    const runner = new Runner({ seconds: fault === 'it hangs' ? 0.2 : 20, launcher: join(folder, 'launcher.cjs') });
    try {
      const { reports } = await reportsOf('prolog', runner, 1, folder);
      expect(reports).toEqual([expect.stringMatching(`prolog-1-0: hls specialize .*: ${fault}`)]);
      expect((await trial(savedMutant(join(folder, 'prolog-1-0')), runner)).failure.fault).toBe(fault);
    } finally {
      await runner.close();
    }
  });

  const mutant = { files: { 'a.pas': Buffer.from('z := 1\n') }, mutated: 'a.pas' };
  const ending = (status, stderr, stdout = '') => ({ line: 'run a.pas', status, stdout, stderr });

  test.each([
    [1, 'a.pas:1:7: error: expected a full stop', undefined],
    [1, 'a.pas:1:8: error: expected a full stop', 'a diagnostic points outside its file'],
    [1, 'a.pas:3:1: error: expected a full stop', 'a diagnostic points outside its file'],
    [1, 'a.pas:0:0: error: expected a full stop', 'a diagnostic has no real place'],
    [1, 'a.pas:1:1: error: expected undefined', 'a message shows a missing value'],
    [1, 'a.pas:1:1: error: error(type_error(list, a), _)', 'a message is a bare Prolog term'],
    [1, 'a.pas:1:1: error: the semantics is stuck: a goal fails', 'a bundled definition broke down'],
    [1, 'TypeError: x is not a function', 'it crashed'],
    [1, 'false', 'status 1 comes with no located error'],
    [3, 'a.pas:1:1: error: division by zero', 'status 3 comes with no located error'],
    [0, 'a.pas:1:1: error: division by zero', 'it reports an error, with status 0'],
  ])('judges status %i with "%s"', (status, stderr, fault) => {
    expect(faultOf(ending(status, stderr), mutant)).toBe(fault);
  });

  test('tells two runs apart by status, output or error, unless one of them met a limit', () => {
    const failed = ending(1, 'a.pas:1:1: error: division by zero');
    const stopped = ending(1, 'a.pas:1:1: error: stopped after 9 steps, the limit set by --max-steps');
    expect(disagreement(failed, ending(0, ''))).toMatch('status differs');
    expect(disagreement(ending(0, '', '1'), ending(0, '', '2'))).toMatch('output differs');
    expect(disagreement(failed, ending(1, 'a.pas:1:2: error: division by zero'))).toMatch('errors differ');
    expect([disagreement(failed, failed), disagreement(stopped, ending(0, ''))]).toEqual([undefined, undefined]);
  });
});
