import fc from 'fast-check';

// Random programs with jumps in and out of any nest, and an interpreter for them that shares nothing with hls.

const name = fc.constantFrom('x', 'y', 'z', 'z', 'w');
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 2 },
    name,
    fc.oneof(
      { weight: 12, arbitrary: fc.nat(6) },
      { weight: 1, arbitrary: fc.constantFrom(2 ** 31, 2 ** 45, 2 ** 53 - 1) },
    ),
    fc.tuple(tie('expression'), fc.constantFrom('+', '-', '-', '*'), tie('expression')),
  ),
}));
const condition = fc.tuple(expression, fc.constantFrom('=', '<>', '<', '<=', '>', '>='), expression);

function statements(withJumps) {
  return fc.letrec((tie) => ({
    block: fc.array(tie('statement'), { minLength: 1, maxLength: 4 }),
    statement: fc.oneof(
      { maxDepth: 3 },
      { weight: 5, arbitrary: fc.record({ kind: fc.constant('assign'), name, value: expression }) },
      {
        weight: withJumps ? 3 : 0,
        arbitrary: fc.record({
          kind: fc.constant('goto'),
          target: fc.nat(1000),
          test: fc.option(condition, { freq: 4 }),
        }),
      },
      { weight: withJumps ? 1 : 0, arbitrary: fc.record({ kind: fc.constant('abort'), test: condition }) },
      {
        weight: 3,
        arbitrary: fc.record({
          kind: fc.constant('if'),
          test: condition,
          yes: tie('block'),
          no: fc.option(tie('block')),
        }),
      },
      { weight: 3, arbitrary: fc.record({ kind: fc.constant('while'), test: condition, body: tie('block') }) },
    ),
  })).block;
}

const show = (value) => (Array.isArray(value) ? `(${value.map(show).join(' ')})` : String(value));
const showTest = (test) => test.map(show).join(' ');

/** The text, and the same program as a flat list of instructions. Every loop and jump spends `fuel`, so it ends. */
function translate(block) {
  const all = [];
  const collect = (list) => list?.forEach((each) => all.push(each) && [each.yes, each.no, each.body].forEach(collect));
  collect(block);
  const targets = new Set(all.filter(({ kind }) => kind === 'goto').map(({ target }) => all[target % all.length]));
  const code = [];
  const starts = new Map();
  const spend = () => {
    code.push({ spend: true });
    return 'fuel := fuel + 1; if fuel > 25 then stop := 1; z := z + 1 endif';
  };
  const unless = (test) => code[code.push({ unless: test }) - 1];
  const guarded = (test, write) => {
    const skip = unless(test);
    const text = `if ${showTest(test)} then ${write()} end if`;
    skip.to = code.length;
    return text;
  };
  const jump = (target) => {
    const spent = spend();
    return `${spent}; ${guarded(['stop', '=', 0], () => code.push({ goto: target }) && `goto l${all.indexOf(target)}`)}`;
  };
  const write = (list) =>
    list
      .map(
        (each) => starts.set(each, code.length) && (targets.has(each) ? `l${all.indexOf(each)}: ` : '') + plain(each),
      )
      .join(';\n');

  function plain(each) {
    if (each.kind === 'assign') return code.push(each) && `${each.name} := ${show(each.value)}`;
    if (each.kind === 'abort') return guarded(each.test, () => code.push({ to: Infinity }) && 'abort');
    if (each.kind === 'goto') {
      const target = all[each.target % all.length];
      return each.test ? guarded(each.test, () => jump(target)) : jump(target);
    }
    const top = code.length;
    if (each.kind === 'while') {
      const exit = unless(['stop', '=', 0]);
      const text = `loop while stop = 0 ${spend()}; ${guarded(each.test, () => write(each.body))} end while`;
      exit.to = code.push({ to: top });
      return text;
    }
    const skip = unless(each.test);
    const yes = write(each.yes);
    const over = code[(skip.to = code.push({})) - 1];
    const no = each.no ? ` else ${write(each.no)}` : '';
    over.to = code.length;
    return `if ${showTest(each.test)} then ${yes}${no} endif`;
  }

  return { text: `${write(block)}.\n`, code, starts };
}

const OPERATORS = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '=': (a, b) => a === b,
  '<>': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** The value of z, or 'overflow'. */
function execute({ code, starts }, x, y) {
  const cells = { x: BigInt(x), y: BigInt(y), z: 0n, w: 0n, fuel: 0n, stop: 0n };
  const value = (term) => {
    if (!Array.isArray(term)) return typeof term === 'number' ? BigInt(term) : cells[term];
    const result = OPERATORS[term[1]](value(term[0]), value(term[2]));
    if (result >= 2n ** 53n || result <= -(2n ** 53n)) throw new RangeError('overflow');
    return result;
  };
  try {
    for (let next = 0; next < code.length;) {
      const step = code[next++];
      if (step.name) cells[step.name] = value(step.value);
      else if (step.spend) {
        if (++cells.fuel > 25n) [cells.stop, cells.z] = [1n, value(['z', '+', 1])];
      } else if (!step.unless || !value(step.unless)) next = step.goto ? starts.get(step.goto) : step.to;
    }
  } catch (error) {
    return error.message;
  }
  return String(cells.z);
}

export function programs(withJumps) {
  return statements(withJumps).map((block) => {
    // A copy, so that no two places in the program are one object.
    const translated = translate(JSON.parse(JSON.stringify(block)));
    return { text: translated.text, result: (x, y) => execute(translated, x, y) };
  });
}
