import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hls, leastSeconds, ratioOfTimes, ROOT, scratch } from '../measure.js';

const nested = (depth) => `${'('.repeat(depth)}one${' plus one)'.repeat(depth)}\n`;

export default function* () {
  const rules = readFileSync(join(ROOT, 'programs/passage/2-calculator.passage'), 'utf8').replace(/^try .*/gm, '');
  const file = scratch('calculator.passage', `${rules}try numexpr on input;\n`);
  const [empty, small, large] = [1, 1000, 10_000].map(
    (depth) => leastSeconds([hls('run', file)], { rounds: 2, input: nested(depth) })[0],
  );
  const growth = (large - empty) / (small - empty);
  yield { name: 'Brackets 10,000 deep against 1,000, start-up taken off', value: growth, limit: 15 };

  const input = nested(20).repeat(100);
  const value = ratioOfTimes(hls('run', file), hls('interpret', '--engine', 'native', file), { input });
  yield { name: 'Running 100 expressions against interpreting them on the native engine', value };
}
