import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { geometricMean, hls, ratioOfTimes, SCRATCH, SHARED } from '../measure.js';

export default function* figures() {
  const folder = join(SHARED, 'bench');
  if (!existsSync(folder)) return;
  const ratios = [];
  for (const name of readdirSync(folder).filter((file) => file.endsWith('.pas'))) {
    const file = join(folder, name);
    const input = readFileSync(file.replace(/pas$/, 'in'), 'utf8');
    ratios.push(
      ratioOfTimes(hls('profile', file, '-o', join(SCRATCH, 'profile.txt')), hls('run', file), { input, rounds: 1 }),
    );
    yield { name: `hls profile ${name}, against hls run`, value: ratios.at(-1) };
  }
  yield { name: 'hls profile against hls run, geometric mean', value: geometricMean(ratios), limit: 3 };
}
