import { join } from 'node:path';
import { hls, inNodeStarts, ROOT, scratch } from '../measure.js';

export default function* figures() {
  const language = ['--lang', join(ROOT, 'programs/art/minigcd.art')];
  const program = scratch('long.gcd', 'a := 10001; b := 1; while a != b do if a > b then a := a - b; else b := b - a;');
  for (const command of [['run'], ['interpret', '--engine', 'native']]) {
    const value = inNodeStarts(hls(...command, ...language, program));
    yield { name: `hls ${command.join(' ')}, 140,009 steps of MiniGCD, against node -e 0`, value, limit: 6 };
  }
}
