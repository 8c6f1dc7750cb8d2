// Random specifications with scenarios. An expression is [operator, ...operands]; a leaf is ['value', v],
// ['name', n] or ['primed', n].
import fc from 'fast-check';

const TYPES = {
  Small: { sort: 'integer', low: -4, high: 9, text: 'integer in [-4, 9]' },
  Tiny: { sort: 'integer', low: -1, high: 2, text: 'integer in [-1, 2]' },
  Colour: { sort: 'Colour', values: ['Red', 'Green', 'Blue'], text: 'enum in {Red, Green, Blue}' },
  integer: { sort: 'integer' },
  boolean: { sort: 'boolean', values: [false, true] },
};

const FOR_RUNS = { types: ['Small', 'Colour', 'integer', 'boolean'], integers: [-4, 9], monitored: 3, computed: 4 };
/** Few enough states to try them all. */
const FOR_BRUTE_FORCE = { types: ['Tiny', 'Colour', 'boolean'], integers: [-1, 2], monitored: 2, computed: 2 };

const LEVELS = {
  '=>': 1,
  OR: 2,
  AND: 3,
  NOT: 4,
  '=': 5,
  '!=': 5,
  '<': 5,
  '<=': 5,
  '>': 5,
  '>=': 5,
  '+': 6,
  '-': 6,
  '*': 7,
  '/': 7,
};

/** With no more parentheses than precedence needs. */
function show([operator, left, right], least = 0) {
  const within = (level, text) => (level < least ? `(${text})` : text);
  if (operator === 'value' || operator === 'name') return `${left}`;
  if (operator === 'primed') return `${left}'`;
  if (operator === 'minus') return `-${show(left, 8)}`;
  if (operator === 'NOT') return within(4, `NOT ${show(left, 4)}`);
  if (operator[0] === '@') return `${operator}(${show(left)})`;
  if (operator.startsWith('WHEN')) return within(0, `${show(left)} ${operator} ${show(right, 2)}`);
  const level = LEVELS[operator];
  const [leftLevel, rightLevel] = operator === '=>' ? [level + 1, level] : [level, level + 1];
  return within(level, `${show(left, leftLevel)} ${operator} ${show(right, rightLevel)}`);
}

function showTable({ name, table: { kind, selector, branches } }) {
  const [sign, open, close] = kind === 'condition' ? ['==', 'if', 'fi'] : [':=', 'ev', 've'];
  const showRows = ({ rows }) => [open, ...rows.map(([guard, value]) => `[] ${show(guard)} -> ${show(value)}`), close];
  const cases = branches.flatMap((branch) => [`[] ${branch.modes}`, ...showRows(branch)]);
  return [`var ${name} ${sign}`, ...(selector ? [`case ${selector}`, ...cases, 'esac'] : showRows(branches[0]))];
}

export function showSpecification({ monitored, computed, fileOrder, assumptions, assertions }) {
  const declare = ({ name, typeName, initial, open }) => `${name}: ${typeName}, initially ${open ? '-' : initial};`;
  const state = ({ name, formula }) => `${name}: ${show(formula)}`;
  return [
    `spec Random type definitions Small: ${TYPES.Small.text}; Tiny: ${TYPES.Tiny.text}; Colour: ${TYPES.Colour.text};`,
    ...['monitored variables', ...monitored.map(declare), 'term variables', ...computed.map(declare)],
    ...['assumptions', ...assumptions.map(state), 'assertions', ...assertions.map(state)],
    ...['function definitions', ...fileOrder.flatMap(showTable)],
  ].join('\n');
}

class Generator {
  constructor(draw, size) {
    this.size = size;
    this.between = (min, max) => draw(fc.integer, { min, max });
  }

  pick = (items) => items[this.between(0, items.length - 1)];
  oneIn = (count) => this.between(1, count) === count;
  several = (low, high, make) => Array.from({ length: this.between(low, high) }, (_, index) => make(index));
  value = ({ values }) => (values ? this.pick(values) : this.between(...this.size.integers));

  /** `plain` are the variables that may be named, and `primed` those that may have a prime. */
  expression(sort, depth, plain, primed = []) {
    const sub = (inner) => this.expression(inner, depth - 1, plain, primed);
    if (depth > 0 && sort === 'integer' && this.oneIn(2)) {
      return this.oneIn(8) ? ['minus', sub(sort)] : [this.pick([...'+-+-**/']), sub(sort), sub(sort)];
    }
    if (depth > 0 && sort === 'boolean') {
      const operator = this.pick(['<', '>', '<=', '>=', '=', '!=', 'NOT', 'AND', 'OR', '=>']);
      if (operator === 'NOT') return [operator, sub(sort)];
      const inner = /^!?=$/.test(operator)
        ? this.pick(['integer', 'Colour', sort])
        : /^[<>]/.test(operator)
          ? 'integer'
          : sort;
      return [operator, sub(inner), sub(inner)];
    }
    const leaves = (kind, variables) =>
      variables.filter(({ type }) => type.sort === sort).map(({ name }) => [kind, name]);
    const names = [...leaves('name', plain), ...leaves('primed', primed)];
    return names.length === 0 || this.oneIn(4) ? ['value', this.value(TYPES[sort])] : this.pick(names);
  }

  event(depth, known, all) {
    if (depth > 0 && this.oneIn(3)) {
      return [this.pick(['OR', 'AND']), this.event(depth - 1, known, all), this.event(depth - 1, known, all)];
    }
    const edge = this.pick(['@T', '@F', '@C']);
    const event = [edge, this.expression(edge === '@C' ? this.pick(known).type.sort : 'boolean', 1, known)];
    const word = this.pick(['', '', 'WHEN', 'WHENP']);
    return word ? [word, event, this.expression('boolean', 2, all, word === 'WHENP' ? known : [])] : event;
  }

  /** A table that reads the new values of `known` alone, so that there is no cycle. */
  table({ type }, known, all) {
    const kind = this.pick(['condition', 'event']);
    const [plain, primed] = kind === 'condition' ? [known, []] : [all, known];
    const result = () => {
      const value = this.expression(type.sort, 1, plain, primed);
      // A negated literal that is out of range would be a static error.
      return value[0] === 'minus' ? value[1] : value;
    };
    const rows = () => {
      if (kind === 'event') return this.several(1, 3, () => [this.event(1, known, all), result()]);
      const guard = this.expression('boolean', 2, known);
      const other = this.oneIn(8) ? this.expression('boolean', 1, known) : ['NOT', guard];
      return [guard, other].map((test) => [test, result()]);
    };
    const selector = this.pick([undefined, ...plain.filter(({ typeName }) => typeName === 'Colour')])?.name;
    const groups = selector
      ? this.pick([[['Red'], ['Blue', 'Green']], [['Blue'], ['Red'], ['Green']], [['Red', 'Green']]])
      : [[]];
    return { kind, selector, branches: groups.map((modes) => ({ modes, rows: rows() })) };
  }

  variable(name) {
    const typeName = this.pick(this.size.types);
    return { name, typeName, type: TYPES[typeName], initial: this.value(TYPES[typeName]), open: this.oneIn(4) };
  }

  /** Mostly true, so that runs get somewhere. */
  formula(name, all) {
    const condition = (primed) => this.expression('boolean', 2, all, primed);
    const formula = this.oneIn(2)
      ? ['OR', condition([]), ['OR', condition([]), condition([])]]
      : ['=>', this.event(0, all, all), condition(all)];
    return { name, formula };
  }

  specification() {
    const monitored = this.several(2, this.size.monitored, (index) => this.variable(`m${index}`));
    const computed = this.several(1, this.size.computed, (index) => this.variable(`t${index}`));
    const all = [...monitored, ...computed];
    const fileOrder = [];
    computed.forEach((variable, index) => {
      variable.table = this.table(variable, all.slice(0, monitored.length + index), all);
      fileOrder.splice(this.between(0, index), 0, variable);
    });
    const assumptions = this.several(0, 1, () => this.formula('Assumed', this.oneIn(2) ? all : monitored));
    const assertions = this.several(0, 1, () => this.formula('Asserted', all));
    return { monitored, computed, fileOrder, assumptions, assertions };
  }
}

/** `draw` comes from `fc.gen()`. */
export function generateCase(draw) {
  const generator = new Generator(draw, FOR_RUNS);
  const specification = generator.specification();
  const { monitored, computed } = specification;
  const steps = generator.several(3, 10, () =>
    monitored.map(({ type }) => (generator.oneIn(2) ? generator.value(type) : '')),
  );
  const given = [...monitored, ...computed].filter(({ open, table }) => open && table?.kind !== 'condition');
  return {
    specification,
    steps,
    text: showSpecification(specification),
    scenario: [monitored.map(({ name }) => name), ...steps].map((row) => `${row}\n`).join(''),
    set: Object.fromEntries(given.map(({ name, initial }) => [name, `${initial}`])),
  };
}

/** A specification of at most 256 states, with two assertions. */
export function generateFinite(draw) {
  const generator = new Generator(draw, FOR_BRUTE_FORCE);
  const specification = generator.specification();
  const all = [...specification.monitored, ...specification.computed];
  return { ...specification, assertions: ['First', 'Second'].map((name) => generator.formula(name, all)) };
}
