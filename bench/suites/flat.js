import { MODELS, STAGES } from '../inputs/flat.js';
import { hls, inNodeStarts, leastSeconds, scratch } from '../measure.js';

/** Kripke's formula, nested in itself: each level's proof needs the next one's, under one more assumption. */
function nestedKripke(depth) {
  const levels = Array.from({ length: depth }, (_, n) =>
    `int a@, b@, x@, y@, g@; [y@, g@ -> a@] -> b@ {p}; [a@ -> b#, b@, g@] -> x@ {q}; x@, y@, y% -> a@ {r};`
      .replaceAll('@', n + 1)
      .replace('#', n + 2)
      .replace('%', n),
  );
  return `specification Nested { int y0, b${depth + 1};\n${levels.join('\n')}\ny0, b${depth + 1} -> b1; }`;
}

export default function* () {
  for (const [style, generate] of Object.entries(MODELS)) {
    const [small, large] = [1, 10].map((times) =>
      hls('compile', scratch(`model${times}.flat`, generate(times * STAGES)), '--target', 'js'),
    );
    yield { name: `2,000 variables ${style}, to JavaScript, against node -e 0`, value: inNodeStarts(small), limit: 10 };
    const [quick, slow] = leastSeconds([small, large], { rounds: 3 });
    yield { name: `20,000 variables ${style} against 2,000`, value: slow / quick, limit: 12 };
  }
  const kripke = hls('solve', scratch('kripke.flat', nestedKripke(7)), '--plan');
  yield {
    name: "Kripke's formula nested seven deep, planned, against node -e 0",
    value: inNodeStarts(kripke),
    limit: 10,
  };
}
