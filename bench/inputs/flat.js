/** Seven variables and, with the binding to the stage before it, sixteen dependencies. */
const STAGE = `double in, k, a, b, c, d, out;
k = 0.5; a = in * k; b = a + in; c = b / k; d = sqrt(c); out = d;`;

/** 1,988 variables and 4,542 dependencies. */
export const STAGES = 284;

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

export const MODELS = {
  'of objects': (count) => chain(count, (name) => `Stage ${name};`, '.'),
  'written out': (count) => chain(count, (name) => STAGE.replace(/\b(in|out|[kabcd])\b/g, `${name}_$1`), '_'),
};
