import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathQuery, pipeline } from '../inputs/architecture.js';
import { hls, inNodeStarts, leastSeconds, NODE_START, runOnce, scratch, SHARED } from '../measure.js';

const TASKS = {
  Loading: (file) => hls('query', '-e', 'SELECT system(?S)', file, '--json'),
  'A path query': (file, count) => hls('query', '-e', pathQuery(count), file, '--json'),
  'A rule over all components': (file) => hls('check', file),
};

export default function* () {
  const sizes = [2, 1000, 10_000].map((count) => [scratch(`line${count}.acme`, pipeline(count)), count]);
  const [{ P: between }] = JSON.parse(runOnce(TASKS['A path query'](...sizes[2])).stdout).answers;
  if (between.length !== 9998) throw new Error(`the path has ${between.length} components`);
  const [start] = leastSeconds([NODE_START], { rounds: 15 });
  for (const [task, command] of Object.entries(TASKS)) {
    const [empty, small, large] = leastSeconds(
      sizes.map((size) => command(...size)),
      { rounds: 3 },
    );
    const growth = (large - empty) / (small - empty);
    yield { name: `${task}, 10,000 components against 1,000, start-up taken off`, value: growth, limit: 12 };
    yield { name: `${task}, 10,000 components, against node -e 0`, value: large / start, limit: 50 };
  }

  const real = join(SHARED, 'cases/acme/public/ros/autorally.acme');
  if (!existsSync(real)) return;
  yield {
    name: 'hls parse autorally.acme, against node -e 0',
    value: inNodeStarts(hls('parse', real), { rounds: 15 }),
    limit: 5,
  };
}
