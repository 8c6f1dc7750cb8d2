import fc from 'fast-check';

const NAMES = ['a', 'b', 'in', 'int', 'x-y', '_z', '__proto__', 'constructor', 'A', 'é', 'none', 'to'];
const TEXTS = [
  '',
  'true',
  '[]',
  'a"b',
  "it's",
  '\\',
  '\\n',
  'x\ny',
  '</AcmeProperty>',
  '*/ //',
  '&amp;',
  ']]>',
  ' é😀 ',
];
const PROCESSES = ['a -> STOP', 'go?x -> end -> Glue\n  [] TICK', 'End Configuration', 'x // y', 'Port p = q', ''];

const names = (most) => fc.uniqueArray(fc.constantFrom(...NAMES), { maxLength: most });
const quoted = (text) => `"${text.replace(/["\\]/g, '\\$&')}"`;
const optional = (arbitrary) => fc.oneof(fc.constant(''), arbitrary);
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(' '));

const typedValue = fc.oneof(
  fc.bigInt(-(10n ** 20n), 10n ** 20n).map((n) => `: int = ${n}`),
  fc.constantFrom(': float = 1.5e30', '= -0.25', '= false', ': string', ': Mode = safe', ': Free = 1'),
  fc.constantFrom(': Sequence<Sequence<int>> = <<1>, <>>', '= [x = {1, 2}; y = "s"]', ': int << default = 3; >>'),
  fc.constantFrom(...TEXTS).map((text) => `= ${quoted(text)}`),
);

const properties = fc
  .array(typedValue, { maxLength: 2 })
  .map((values) => values.map((value, n) => `Properties { v${n} ${value} }`).join(' '));

const process = (name) =>
  optional(fc.constantFrom(...PROCESSES).map((text) => `Properties { ${name} : Wright = ${quoted(text)} }`));

const rule = optional(
  fc.constantFrom(
    'invariant size(self.properties) < 9 -> (1 - 2) * -3 >= 0 << errMsg = "<no>"; >>;',
    'rule r = heuristic forall p :! Property in {select q in self.properties | true} | !false;',
    'rule r = invariant sum(/self/properties:!int[true]/...value) > 0 or <1> == <2>;',
  ),
);

const direction = optional(
  fc.constantFrom('Property direction : string = "in";', 'Property direction : string = "up";'),
);

function brick(kind, name, interfaces, depth) {
  const [side, behaviour, type] = kind === 'Component' ? ['Port', 'computation', 'Node'] : ['Role', 'glue', 'Wire'];
  const parts = interfaces.map((own) =>
    joined(properties, process('protocol'), direction).map((body) => `${side} ${own} = { ${body} }`),
  );
  const representation = (name) =>
    system(depth - 1).map(({ body, ends }) => {
      const binding = ends[kind].length > 0 && interfaces.length > 0 ? `${ends[kind][0]} to ${interfaces[0]};` : '';
      return `Representation ${name} = { System inner : F = { ${body} } Bindings { ${binding} } }`;
    });
  const nested = depth > 0 ? [optional(fc.oneof(representation('inner'), representation('other')))] : [];
  return fc
    .tuple(optional(fc.constant(`: ${type}`)), joined(...parts, properties, process(behaviour), rule, ...nested))
    .map(([declared, body]) => `${kind} ${name} ${declared} = { ${body} }`);
}

function system(depth) {
  const shape = names(4).chain((all) =>
    fc.tuple(...all.map((name) => fc.tuple(fc.constantFrom('Component', 'Connector'), fc.constant(name), names(2)))),
  );
  return shape.chain((bricks) => {
    const endsOf = (wanted) =>
      bricks.flatMap(([kind, name, own]) => (kind === wanted ? own.map((end) => `${name}.${end}`) : []));
    const ends = { Component: endsOf('Component'), Connector: endsOf('Connector') };
    const possible = ends.Component.flatMap((port) => ends.Connector.map((role) => `Attachment ${port} to ${role};`));
    const attachments = fc.subarray(possible).map((chosen) => chosen.join('\n'));
    const group = optional(fc.constant(`Group g = { Members {${bricks.map(([, name]) => name)}} }`));
    return joined(...bricks.map((one) => brick(...one, depth)), attachments, group, properties).map((body) => ({
      body,
      ends,
    }));
  });
}

/** The text of a sound Acme design, with awkward names and values. */
export const design = system(1).map(
  ({ body }) => `Family F = {
    Property Type Mode = Enum {fast, safe};
    Component Type Node = { Port own; Property mode : Mode << default = fast; >>; }
    Connector Type Wire = { Role own; }
  }
  System s : F = { ${body} }`,
);
