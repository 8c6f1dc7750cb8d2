const FAMILY = `Family Line = {
  Component Type Stage = { Port input; Port output; Property load : int; }
  Connector Type Pipe = { Role source; Role sink; }
  rule light = invariant forall c in self.components | c.load < 100 and size(c.ports) == 2;
}`;

/** A pipeline of typed components, each with a property, and a connector between each two. */
export function pipeline(count) {
  const stages = Array.from({ length: count }, (_, n) => [
    `Component c${n} : Stage = new Stage extended with { Property load = ${n % 100}; }`,
    ...(n === 0
      ? []
      : [
          `Connector k${n} : Pipe = new Pipe;`,
          `Attachment c${n - 1}.output to k${n}.source;`,
          `Attachment c${n}.input to k${n}.sink;`,
        ]),
  ]);
  return `${FAMILY}\nSystem line : Line = {\n${stages.flat().join('\n')}\n}\n`;
}

export const pathQuery = (count) => `SELECT path(?A, ?B, ?P) WHERE ?A = c0 and ?B = c${count - 1}`;
