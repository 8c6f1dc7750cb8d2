import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { assignments, conditionals } from '../inputs/pascal.js';
import {
  hls,
  inNodeStarts,
  leastSeconds,
  peakMegabytes,
  ratioOfTimes,
  ROOT,
  runOnce,
  scratch,
  SHARED,
} from '../measure.js';

const LOOP = `z := 0; w := x;
loop while w > 0
  z := z + y;
  if z > 1000000 then z := z - 999983 endif;
  w := w - 1
end while.`;

const BY_HAND = `function loop(x, y) {
  let z = 0;
  for (let w = x; w > 0; w--) {
    z += y;
    if (z > 1000000) z -= 999983;
  }
  return z;
}
console.log(loop(Number(process.argv[2]), Number(process.argv[3])));`;

/** How much longer a command takes on the last of three inputs than on the second, beyond its time on the first. */
function growth(commandFor, files) {
  const [empty, small, large] = leastSeconds(files.map(commandFor));
  return (large - empty) / (small - empty);
}

export default function* () {
  const loop = scratch('loop.pas', LOOP);
  const turns = '1000000000';
  const byHand = [process.execPath, scratch('loop.js', BY_HAND), turns, '7'];
  const compiled = hls('run', loop, '--set', `x=${turns}`, '--set', 'y=7');
  yield { name: 'hls run on a loop, against JavaScript by hand', value: ratioOfTimes(compiled, byHand), limit: 2 };

  const reference = join(SHARED, 'cases/scr/injection.scr');
  const specification = existsSync(reference) ? reference : join(ROOT, 'programs/scr/safety.scr');
  const name = `hls compile ${specification.split('/').at(-1)}, against node -e 0`;
  yield { name, value: inNodeStarts(hls('compile', specification), { rounds: 15 }), limit: 4 };

  const files = [200, 2000].map((count) => scratch(`if${count}.pas`, conditionals(count)));
  for (const semantics of ['continuation', 'direct']) {
    const commands = files.map((file) => hls('compile', file, '--semantics', semantics));
    const [small, large] = commands.map((command) => runOnce(command).stdout.length);
    const [quick, slow] = leastSeconds(commands);
    yield { name: `2,000 conditionals against 200, ${semantics}: code`, value: large / small, limit: 12 };
    yield { name: `2,000 conditionals against 200, ${semantics}: time`, value: slow / quick, limit: 15 };
  }

  const onTau = hls('interpret', loop, '--set', 'x=30000', '--set', 'y=7');
  yield { name: 'Tau, 30,000 turns of a loop: peak memory', value: peakMegabytes(onTau), unit: 'MB', limit: 300 };

  const programs = [1, 100, 1000].map((count) => scratch(`parse${count}.pas`, assignments(count)));
  const parseGrowth = growth((file) => hls('parse', file, '--engine', 'tau'), programs);
  yield { name: 'Tau, parsing 1,000 statements against 100, start-up taken off', value: parseGrowth, limit: 10 };
}
