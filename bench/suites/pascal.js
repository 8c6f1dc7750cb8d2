import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { programOf } from '../inputs/pascal.js';
import {
  geometricMean,
  has,
  hls,
  inNodeStarts,
  leastSeconds,
  peakMegabytes,
  ROOT,
  runOnce,
  scratch,
  SCRATCH,
  SHARED,
} from '../measure.js';

/** The CPU time of the C target and of `hls run` against `fpc -O2`, for each program of a folder. */
function* againstFpc(folder, title) {
  const ratios = readdirSync(folder)
    .filter((file) => file.endsWith('.pas'))
    .map((file) => {
      const [source, name] = [join(folder, file), file.slice(0, -'.pas'.length)];
      const [input, expected] = ['in', 'out'].map((extension) =>
        readFileSync(join(folder, `${name}.${extension}`), 'utf8'),
      );
      runOnce(['fpc', '-O2', '-v0', `-FE${SCRATCH}`, source]);
      runOnce(hls('compile', source, '--target', 'c', '-o', `${name}.c`));
      runOnce(['cc', '-O2', `${name}.c`, '-o', `${name}-c`, '-lm']);
      const commands = [[join(SCRATCH, name)], [join(SCRATCH, `${name}-c`)], hls('run', source)];
      const [fpc, c, run] = leastSeconds(commands, { input, expected, rounds: 2 });
      return { name, c: c / fpc, run: run / fpc };
    });
  for (const { name, c, run } of ratios) {
    yield { name: `${title}, ${name}: C against fpc`, value: c };
    yield { name: `${title}, ${name}: hls run against fpc`, value: run, limit: 4 };
  }
  yield { name: `${title}, geometric mean: C`, value: geometricMean(ratios.map(({ c }) => c)), limit: 1 };
  yield { name: `${title}, geometric mean: hls run`, value: geometricMean(ratios.map(({ run }) => run)), limit: 2 };
}

export default function* () {
  if (!has('fpc') || !has('cc')) yield { name: 'against fpc', skipped: 'fpc or cc is missing' };
  else {
    if (existsSync(join(SHARED, 'bench'))) yield* againstFpc(join(SHARED, 'bench'), 'reference');
    yield* againstFpc(join(ROOT, 'bench/pascal'), 'own');
  }
  const small = join(ROOT, 'bench/start-up.pas');
  yield { name: 'hls run on 30 lines, against node -e 0', value: inNodeStarts(hls('run', small)), limit: 5 };

  const commands = [500, 5000].map((lines) =>
    hls('compile', scratch(`lines${lines}.pas`, programOf(lines)), '--target', 'js'),
  );
  const [quick, slow] = leastSeconds(commands, { rounds: 2 });
  const [little, much] = commands.map((command) => peakMegabytes(command));
  yield { name: 'compiling 5,000 lines against 500: time', value: slow / quick, limit: 10 };
  yield { name: 'compiling 5,000 lines against 500: peak memory', value: much / little, limit: 10 };
  yield {
    name: 'compiling 5,000 lines, against node -e 0',
    value: inNodeStarts(commands[1], { rounds: 2 }),
    limit: 50,
  };

  const onTau = hls('interpret', scratch('lines50.pas', programOf(50).replaceAll('8', '50')));
  yield { name: 'Tau on 50 lines, against node -e 0', value: inNodeStarts(onTau, { rounds: 2 }), limit: 60 };
}
