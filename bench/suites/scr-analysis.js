import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { has, hls, leastSeconds, peakMegabytes, ratioOfTimes, ROOT, runOnce, SCRATCH, scratch } from '../measure.js';

const fixture = (name) => join(ROOT, 'bench/scr', name);

/** The model with its range of pressures, and its thresholds, so many times as wide. */
function scaled(name, scale) {
  const text = readFileSync(fixture(name), 'utf8').replace(/\b(2000|900|1000)\b/g, (number) => number * scale);
  return scratch(`${scale}-${name}`, text);
}

/** Spin's whole job: to generate a verifier, compile it and run it. */
function spin(model, optimisation, search, limits) {
  return ['sh', '-c', `spin -a ${model} && cc ${optimisation} -w -DSAFETY ${search} -o pan pan.c && ./pan ${limits}`];
}

function* againstSpin(scale, limit, limits, rounds) {
  const ours = hls('verify', scaled('injection.scr', scale), '--json');
  const model = scaled('injection.pml', scale);
  const theirs = [
    ['-O2', ''],
    ['-O0', ''],
    ['-O2', '-DBFS'],
  ].map((flags) => spin(model, ...flags, limits));
  const { states } = JSON.parse(runOnce(ours).stdout);
  for (const command of theirs) {
    const { stdout } = runOnce(command);
    const stored = Number(/([\d.e+]+) states, stored/.exec(stdout)[1]);
    if (stored !== states || !/errors: 0/.test(stdout))
      throw new Error(`hls has ${states} states, and Spin says\n${stdout}`);
  }
  const [time, ...times] = leastSeconds([ours, ...theirs], { rounds });
  const name = `verify, ${states.toLocaleString('en')} states`;
  yield { name: `${name}: against Spin with cc -O2`, value: time / times[0], limit };
  yield { name: `${name}: against the quickest of three ways to run Spin`, value: time / Math.min(...times), limit };
  yield { name: `${name}: peak memory`, value: peakMegabytes(ours), unit: 'MB', limit: 1024 };
}

function* againstHandWrittenC() {
  runOnce(hls('compile', fixture('injection.scr'), '--target', 'c', '--library', '-o', 'injection.c'));
  const [generated, byHand] = ['injection.c', fixture('by-hand.c')].map((step, index) => {
    runOnce(['cc', '-std=c99', '-O2', '-I.', '-o', `walk${index}`, fixture('walk.c'), step]);
    return join(SCRATCH, `walk${index}`);
  });
  for (const [steps, rounds, what] of [
    [1_000_000, 40, 'a long random walk'],
    [1000, 100_000, 'a short walk, repeated'],
  ]) {
    const commands = [generated, byHand].map((program) => [program, String(steps), String(rounds)]);
    yield {
      name: `the C library's step against one by hand, ${what}`,
      value: ratioOfTimes(...commands, { rounds: 5 }),
      limit: 1.2,
    };
  }
}

export default function* () {
  if (!has('cc')) return yield { name: 'verify and the C library', skipped: 'cc is missing' };
  if (has('spin')) {
    yield* againstSpin(1, 1, '-m20000 -w16', 5);
    yield* againstSpin(100, 2, '-m2000000 -w22', 1);
  } else yield { name: 'verify against Spin', skipped: 'spin is missing' };
  yield* againstHandWrittenC();
}
