import { diagnose, solve, specification, valuesOf } from './support.js';

const POINT = 'specification Point { double x, y; }\n';
const LOOP = `specification While {
  boolean binit, b; any state, nextstate, initstate;
  [state -> nextstate, b], binit, initstate -> state {whileProgram};
}\n`;

const MEANINGS = [
  ['a binding extends to components', 'Point a, b; a = b; b.x = 1; a.y = 2; -> a;', POINT, 'a.x = 1\na.y = 2'],
  [
    'a subtype binds to its supertype',
    'Point a; Pixel b; a = b; a.x = 3; -> b.sum;',
    `${POINT}specification Pixel { super Point; double sum; y = 1; sum = x + y; }`,
    'b.sum = 4',
  ],
  [
    'any takes a class, with its equations',
    'any u; Half h; u = h; u.whole = 8; -> u.half;',
    'specification Half { double whole, half; whole = 2 * half; }',
    'u.half = 4',
  ],
  ['any passes along a chain of bindings', 'any a, b, c; int n = 2; a = b; b = c; c = n; -> a;', '', 'a = 2'],
  ['any takes its type from an equation', 'any a, b; a = b; b = 1 / 4; -> a;', '', 'a = 0.25'],
  [
    'aliases bind member by member',
    'double a = 1, b = 2, c, d; alias p = (a, b); alias (double) q = (d, c); p = q; -> c, d;',
    '',
    'c = 2\nd = 1',
  ],
  [
    'an alias may get its members later',
    'double a = 1, b = 2, s; alias p; p = [a, b]; p, p.length -> s {sum}; -> s;',
    '',
    's = 5',
  ],
  [
    'a wildcard gathers components',
    'Point a, b; double s; a.x = 1; b.x = 2; alias xs = (*.x); xs -> s {sum}; -> s;',
    POINT,
    's = 3',
  ],
  [
    'without a goal, all that can be is computed',
    'double a = 2, b, c; b = a ^ 3; String s = "x\\ty";',
    '',
    'a = 2\nb = 8\ns = x\ty',
  ],
  [
    'a power binds tighter than a sign, and to the right',
    'double a = -2 ^ 2, b = 2 ^ 3 ^ 2, c = 2 ^ -1, d = -7 % 4;',
    '',
    'a = -4\nb = 512\nc = 0.5\nd = -3',
  ],
  [
    'a condition stops at its first answer',
    'double x = 0; boolean b = x != 0 && 1 / x > 2 || !(x < 0); -> b;',
    '',
    'b = true',
  ],
  [
    'an exact solution is preferred to a principal one',
    'double a = -3, b, c, y = 9; y = c ^ 2; b = a; c = b; -> c;',
    '',
    'c = -3',
  ],
  ['an odd root of a negative number is found', 'double x; x ^ 3 = -1000; -> x;', '', 'x = -10'],
  ['values that agree are no conflict', 'double p = 0.1, q = 0.2, r = 0.3; p + q - r = 0; -> r;', '', 'r = 0.3'],
  [
    'a division by zero that the goal does not need is no error',
    'double z = 0, a, b; a = 1 / z; b = 2 / z; a = b; -> z;',
    '',
    'z = 0',
  ],
  [
    'names of JavaScript and C are plain names',
    'double __proto__ = 1, constructor, int; constructor = __proto__ + 1; int = constructor; -> int;',
    '',
    'int = 2',
  ],
  [
    'while runs on a state of any type',
    'While w; int n, m, z = 1; w.state = n; w.nextstate = m; w.initstate = z; m = 2 * n; w.b = m < 100; w.binit = true; -> n;',
    LOOP,
    'n = 128',
  ],
  [
    'for counts, with or without an index',
    'int n = 5, one = 1, i, p, q, f, g, h; q = p * i; h = 2 * p; [i, p -> q], n, one -> f {for}; [p -> h], n, one -> g {for}; -> f, g;',
    '',
    'f = 120\ng = 32',
  ],
  [
    'sums nest',
    'int n = 4, i, j, t, row, all; t = i * j; [j -> t], i -> row {sum}; [i -> row], n -> all {sum}; -> all;',
    '',
    'all = 65',
  ],
  [
    'if computes only the branch that it takes',
    'double x = 0, a, b = 7, r; boolean c = x != 0; a = 1 / x; [-> a], [-> b], c -> r {if}; -> r;',
    '',
    'r = 7',
  ],
  [
    'a subtask does not see values computed from what it hides',
    'double x = 10, y, i, n = 3, s; y = x * x; i = x; [i -> y], n -> s {sum}; -> y, s;',
    '',
    'y = 100\ns = 14',
  ],
  [
    'a Runge-Kutta step is the series to the fourth power',
    'double y = 1, d, h = 1, e; d = y + 0; [y -> d], y, h -> e {rk4}; -> e;',
    '',
    'e = 2.70833333333',
  ],
  [
    'a table reaches its end despite rounding',
    'double a = 0.1, h = 0.1, b = 0.3, x; boolean big = x > 0.15; String t; [x -> big], a, h, b -> t {table}; -> t;',
    '',
    't =\n    x    big\n  0.1  false\n  0.2   true\n  0.3   true',
  ],
];

const FAULTS = [
  [
    'double p = 0.5, q = 0.25; p + q = 1; -> p;',
    "test:1:48: error: conflicting values: 'p + q = 1' does not hold, where p = 0.5, q = 0.25",
  ],
  ['String a = "x", b = "y"; a = b; -> a;', "test:1:47: error: conflicting values: 'a = b' does not hold"],
  ['double u = 1, i = 0, r; u = i * /* Ohm */ r; -> r;', "test:1:46: error: division by zero in 'u = i * r'"],
  ['double a, b = 0; a / b = 2; -> a;', "test:1:39: error: division by zero in 'a / b = 2'"],
  ['double x; sqrt(x) = -2; -> x;', "test:1:32: error: 'sqrt(x) = -2' has no finite real solution"],
  [
    'int n; 2 * n = 7; -> n;',
    "test:1:29: error: '2 * n = 7' gives 3.5 for n, which holds only whole numbers below 2^53",
  ],
  [
    'double a = 0, x, s; [x -> x], a, a, a -> s {sum}; -> s;',
    "test:1:42: error: the step is zero in '[x -> x], a, a, a -> s'",
  ],
  [
    'double a = 1, b; a -> b {tabel}; -> b;',
    "test:1:39: error: there is no implementation 'tabel'; did you mean 'table'?",
  ],
  [
    'double a = 1, b; a -> b {while}; -> b;',
    "test:1:39: error: the built-in 'while' does not fit these variables: its form is [state -> next, again], start, initial -> final",
  ],
  [
    'double a, b, c, d; c = a + b; d = 2 * c; a -> d;',
    'test:1:63: error: the goal is unsolvable: d cannot be computed from a\n  it would be enough to give b\n  or c',
  ],
];

const DIAGNOSTICS = [
  ['double total; totl = 1;', "error: there is no variable 'totl'; did you mean 'total'?"],
  ['double a; int a;', "error: the variable 'a' is declared twice"],
  ['super Point; double x;', "error: the variable 'x' is declared twice"],
  ['super Main;', "error: 'Main' is its own supertype"],
  ['super Pont;', "error: there is no specification 'Pont'; did you mean 'Point'?"],
  ['Pont p;', "warning: there is no specification 'Pont', so it has no components; did you mean 'Point'?"],
  ['Main inner;', "error: 'Main' contains itself"],
  ['Point p; double d; p = d;', "error: cannot bind 'p' (Point) to 'd' (double)"],
  ['double a; alias p = (a); alias q = (a, a); p = q;', "error: cannot bind 'p' (alias of 1) to 'q' (alias of 2)"],
  ['int a; alias (double) p = (a);', "error: 'a' is of type int, but the alias holds only double"],
  ['alias p = (q); alias q = (p);', "error: the alias 'q' contains itself"],
  ['String s; double d; d = s + 1;', "error: 's' is of type String, but a number belongs here"],
  ['double d; d = sine(1);', "error: there is no function 'sine'; did you mean 'sin'?"],
  ['double d; d = pow(1);', "error: 'pow' takes two operands"],
  ['double d; d * d = 2;', 'warning: this equation cannot be solved for any variable, so it is only checked'],
  ['any a;', "warning: no binding determines the type of 'a'"],
  ['double a, b; a -> b; b -> a;', 'error: this is a second goal; a dependency needs an {implementation}'],
  ['double a; a = 1 +;', "error: expected an expression, found ';'"],
  ['double a.b;', 'error: a new name cannot hold a dot'],
];

const FUNCTIONS = [
  ...'sqrt cbrt exp log log10 abs sin cos tan asin acos atan sinh cosh tanh asinh atanh'
    .split(' ')
    .map((name) => [`${name}(x)`, Math[name]]),
  ['acosh(1 + x)', (x) => Math.acosh(1 + x)],
  ['toDegrees(x) - toRadians(3)', (x) => (x * 180) / Math.PI - Math.PI / 60],
  ['Math.hypot(2, x)', (x) => Math.hypot(2, x)],
  ['3 ^ -x', (x) => 3 ** -x],
  ['5 - 2 / (x ^ 2 * 3 + 1)', (x) => 5 - 2 / (x ** 2 * 3 + 1)],
];

describe.each(['tau', 'native', 'compiled'])('a flat specification, run %s', (way) => {
  it.each(MEANINGS)('means that %s', async (_, body, others, expected) => {
    expect(await solve(specification(body, others), { way })).toBe(expected);
  });

  it.each(FAULTS)('names the statement at fault in %s', async (body, expected) => {
    expect(await solve(specification(body), { way })).toBe(expected);
  });
});

describe('the static checks', () => {
  it.each(DIAGNOSTICS)('report %s', async (body, expected) => {
    expect((await diagnose(specification(body, POINT))).replace(/^test:2:\d+: /, '')).toBe(expected);
  });

  it('report a mistake in a class once, whether it has many objects or none', async () => {
    const wrong = 'specification Part { double a; a = b + 1; }\n';
    for (const body of ['Part p, q;', '']) {
      expect(await diagnose(specification(body, wrong))).toBe("test:1:36: error: there is no variable 'b'");
    }
  });

  it('refuse an object that a binding makes a part of itself', async () => {
    const text = specification('Box b; b.item = b;', 'specification Box { any item; }\n');
    expect(await diagnose(text)).toBe('test:2:29: error: this binding makes an object a part of itself');
  });
});

describe('an equation', () => {
  it.each(FUNCTIONS)('y = %s is solved for either variable', async (expression, reference) => {
    const text = specification(`double x, y; y = ${expression};`);
    for (const x of [0.0003, 0.7]) {
      expect((await valuesOf(text, { goal: 'x -> y', set: { x } })).y / reference(x)).toBeCloseTo(1, 10);
      expect((await valuesOf(text, { goal: 'y -> x', set: { y: reference(x) } })).x / x).toBeCloseTo(1, 6);
    }
  });

  it('is not solved for a variable that occurs twice', async () => {
    expect(await solve(specification('double x, y = 6; y = x * x + x; -> x;'))).toMatch('x cannot be computed');
  });

  it('rounds as Java does', async () => {
    const text = specification(
      'double x = -2.5, a = floor(x), b = ceil(x), c = round(x), d = rint(x), e = signum(x), f = max(x, 1);',
    );
    expect(await valuesOf(text)).toEqual({ x: -2.5, a: -3, b: -2, c: -2, d: -2, e: -1, f: 1 });
  });
});

describe.each(['tau', 'compiled'])('an implementation in JavaScript, run %s', (way) => {
  const run = (body, exports, others) => solve(specification(body, others), { exports, way });

  it('gets subtasks as functions, which see the values around them', async () => {
    const body = 'double k = 3, x, y, a = 2, r; y = k * x; [x -> y], a -> r {twice}; -> r;';
    expect(await run(body, { twice: (f, a) => f(f(a)) })).toBe('r = 18');
  });

  it('gets aliases as arrays and objects as objects, and may give several outputs', async () => {
    const body =
      'Point p, q; p.x = 1; p.y = 2; int[] ns = {3, -4}; String s = "a", t; alias both = (ns, s); p, both -> q, t {mix}; -> q, t;';
    const mix = ({ x, y }, [ns, s]) => [{ x: y, y: x }, s + ns.join()];
    expect(await run(body, { default: { mix } }, POINT)).toBe('q.x = 2\nq.y = 1\nt = a3,-4');
  });

  it('recurs through an independent subtask', async () => {
    const body = 'int n, f, five = 5, r; [Main |- n -> f], n -> f {fact}; [Main |- n -> f], five -> r {call}; -> r;';
    expect(await run(body, { fact: (self, n) => (n > 1 ? n * self(n - 1) : 1) })).toBe('r = 120');
  });

  it('is named when it throws or gives the wrong kind of value', async () => {
    const body = 'int n; -> n {f}; -> n;';
    const f = () => {
      throw new Error('no luck');
    };
    expect(await run(body, { f })).toBe("test:1:29: error: the implementation 'f' failed: no luck");
    expect(await run(body, { f: () => '1' })).toMatch('\'f\' returned "1", where n must be a whole number');
    expect(await run('int n; -> n {toString}; -> n;', { default: {} })).toMatch('impl.js does not export it');
  });

  it('passes on an error from within its subtask', async () => {
    const body = 'double x, y, r; y = 1 / x; [x -> y] -> r {atZero}; -> r;';
    expect(await run(body, { atZero: (f) => f(0) })).toBe("test:1:38: error: division by zero in 'y = 1 / x'");
  });
});
