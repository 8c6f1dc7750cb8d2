// A simulator of the specifications of generate.js that shares nothing with the definition.

class Stop extends Error {}

function exact(value) {
  if (!Number.isSafeInteger(value)) throw new Stop('integer overflow');
  return value + 0;
}

const STRICT = {
  '+': (a, b) => exact(a + b),
  '-': (a, b) => exact(a - b),
  '*': (a, b) => exact(a * b),
  '/': (a, b) => {
    if (b === 0) throw new Stop('division by zero');
    return Number(BigInt(a) / BigInt(b));
  },
  '=': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

function evaluate([operator, left, right], plain, next) {
  const here = (node) => evaluate(node, plain, next);
  const after = (node) => evaluate(node, next, next);
  const special = {
    value: () => left,
    name: () => plain[left],
    primed: () => next[left],
    minus: () => 0 - here(left),
    NOT: () => !here(left),
    AND: () => here(left) && here(right),
    OR: () => here(left) || here(right),
    '=>': () => !here(left) || here(right),
    '@T': () => !here(left) && after(left),
    '@F': () => here(left) && !after(left),
    '@C': () => here(left) !== after(left),
    WHEN: () => here(left) && here(right),
    WHENP: () => here(left) && here(right),
  }[operator];
  return special ? special() : STRICT[operator](here(left), here(right));
}

function tableValue({ name, type, table: { kind, selector, branches } }, old, next) {
  const plain = kind === 'condition' ? next : old;
  const branch = branches.find(({ modes }) => !selector || modes.includes(plain[selector]));
  const values = new Set();
  for (const [guard, value] of branch?.rows ?? []) {
    if (evaluate(guard, plain, next)) values.add(evaluate(value, plain, next));
    if (values.size > 1) throw new Stop(`give ${name} both`);
  }
  if (values.size === 0 && kind === 'condition') throw new Stop(`no row of the table for ${name} is true`);
  const [value = old[name]] = values;
  if (value < type.low || value > type.high) throw new Stop(`gives ${name} the value ${value},`);
  return value;
}

const spansStep = (node) => Array.isArray(node) && (/^(@|primed)/.test(node[0]) || node.some(spansStep));

/** Completes the next state. Returns every fault that an order which respects the dependencies could meet first. */
function complete({ computed, assumptions, assertions }, old, next) {
  const faults = [];
  const attempt = (action) => {
    try {
      action();
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      if (error.message) faults.push(error.message);
    }
  };
  const known = new Proxy(next, {
    get(state, name) {
      if (name in state) return state[name];
      throw new Stop('');
    },
  });
  for (const variable of computed) {
    if (!(variable.name in next)) attempt(() => (next[variable.name] = tableValue(variable, old, known)));
  }
  for (const { name, formula } of [...assumptions, ...assertions]) {
    if (spansStep(formula) && !old) continue;
    attempt(() => {
      if (!evaluate(formula, spansStep(formula) ? old : known, known)) throw new Stop(`${name} is broken`);
    });
  }
  return faults;
}

/** The CSV trace; and, if the run stops, the step and a phrase from each message that would be right. */
export function simulate(specification, steps) {
  const { monitored, computed } = specification;
  const all = [...monitored, ...computed];
  let trace = `step,${all.map(({ name }) => name)}\n`;
  let old;
  for (let step = 0; step <= steps.length; step++) {
    const next = Object.fromEntries(
      old
        ? monitored.map(({ name }, index) => [name, steps[step - 1][index] === '' ? old[name] : steps[step - 1][index]])
        : all
            .filter(({ open, table }) => !open || table?.kind !== 'condition')
            .map(({ name, initial }) => [name, initial]),
    );
    const faults = complete(specification, old, next);
    if (faults.length > 0) return { trace, step, faults };
    trace += `${step},${all.map(({ name }) => next[name])}\n`;
    old = next;
  }
  return { trace };
}
