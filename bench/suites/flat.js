import { hls, inNodeStarts, leastSeconds, scratch } from '../measure.js';

/** Seven variables and, with the binding to the stage before it, sixteen dependencies. */
const STAGE = `double in, k, a, b, c, d, out;
k = 0.5; a = in * k; b = a + in; c = b / k; d = sqrt(c); out = d;`;

/** 1,988 variables and 4,542 dependencies. */
const STAGES = 284;

/** A chain of stages inside four nested loops, all of which the goal needs. */
function chain(count, declare, dot) {
  const stages = Array.from({ length: count }, (_, index) => {
    const input = index === 0 ? 'i1 + i2 + i3 + i4' : `s${index - 1}${dot}out`;
    return `${declare(`s${index}`)}\ns${index}${dot}in = ${input};`;
  });
  return `specification Stage { ${STAGE} }
specification Model {
double n, i1, i2, i3, i4, t1, t2, t3, t4;
${stages.join('\n')}
[i1 -> s${count - 1}${dot}out], n -> t1 {sum};
[i2 -> t1], n -> t2 {sum};
[i3 -> t2], n -> t3 {sum};
[i4 -> t3], n -> t4 {sum};
n -> t4;
}`;
}

const MODELS = {
  'of objects': (count) => chain(count, (name) => `Stage ${name};`, '.'),
  'written out': (count) => chain(count, (name) => STAGE.replace(/\b(in|out|[kabcd])\b/g, `${name}_$1`), '_'),
};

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
