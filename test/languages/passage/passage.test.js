import { execute, folderWith, hls } from '../../support/cli.js';
import { executions, load } from '../../support/executions.js';
import { debug, profile } from '../../support/instrumented.js';
import { orMessage } from '../../support/languages.js';
import { example, printed, resultsOf } from './support.js';

describe('the examples', () => {
  test.each([
    [
      '1-sums',
      [
        '{VAL = 1} leaving ["plus", "one", "plus", "two", "."]',
        '{VAL = 2} leaving ["plus", "two", "."]',
        '{VAL = 4} leaving ["."]',
      ],
    ],
    ['2-calculator', ['{VAL = 5} leaving ["."]']],
    ['3-booleans', ['{VAL = 0} leaving ["."]']],
    ['4-inherited-sign', ['{VAL = -1} leaving ["."]']],
    ['5-inherited-polarity', ['{VAL = 0} leaving ["."]']],
    ['6-clause-form', ['{CLAUSES = [["-p", "-q", "p"], ["-q", "p", "q"]]} leaving ["."]']],
    ['7-prover', ['{CLAUSES = []} leaving ["."]']],
  ])('%s gives the published result, interpreted and specialised', async (name, published) => {
    const program = await executions(example(`${name}.passage`), 'passage');
    for (const way of ['native', 'residual']) {
      const seen = await program.run(way);
      expect(seen.stdout).toBe(example(`${name}.out`));
      expect(resultsOf(seen)[0]).toEqual(published);
    }
  });

  test('a dependency to the right works on Tau Prolog and as a JavaScript module', async () => {
    const program = await executions(example('binary.passage'), 'passage');
    const [stdin, expected] = [example('binary.in'), example('binary.out')];
    expect(expected).toContain('{LENGTH = 4, VAL = 13} leaving []');
    expect((await program.run('tau', { stdin })).stdout).toBe(expected);
    const cwd = folderWith({ 'binary.mjs': program.text('js') });
    expect(execute(process.execPath, ['binary.mjs'], { cwd, input: stdin }).stdout).toBe(expected);
    expect(program.text('dcg')).not.toMatch(/production\(|either\(|rule\(/);
  });
});

const results = async (text, stdin) => resultsOf(await printed(`attribute V, W;\n${text}`, stdin));

describe('interpreters', () => {
  test('a dictionary gives each meaning of a word', async () => {
    expect(await results('try mkint(("b", V = 1), ("c"), ("b", W = 3, V = 2)) on ["b", "x"];')).toEqual([
      ['{V = 1} leaving ["x"]', '{V = 2, W = 3} leaving ["x"]'],
    ]);
  });

  test('s_or_ps takes an item with or without its prefix', async () => {
    const text = 'function neg(x) = -x; try s_or_ps(term("a", V = 1), !"-", neg, V) on input;';
    expect(await results(text, 'a\n-a\n--a')).toEqual([['{V = 1} leaving []'], ['{V = -1} leaving []'], []]);
  });

  test('a passage may replace a standard name, and call an interpreter term', async () => {
    const text = 'interpreter term = !"a"; interpreter pair(x) = x >> x; try pair(term) on words("a a a");';
    expect(await results(text)).toEqual([['{} leaving ["a"]']]);
  });

  test('an attribute that nothing wants is not computed', async () => {
    const text = 'try {x: term("a", V = 1, W = 1 / 0) where out.V = if true then x.V else x.W} on ["a"];';
    expect(await results(text)).toEqual([['{V = 1} leaving []']]);
  });

  test('a component may inherit from its own result, if no derivation makes a cycle', async () => {
    const text = `interpreter x = {!"a" where out.V = in.V, out.W = 1} | {!"a" where out.V = 2, out.W = in.W};
      try {c: x where c.in.V = c.W, c.in.W = c.V, out.V = c.V + c.W} on ["a"];`;
    expect(await results(text)).toEqual([['{V = 2} leaving []', '{V = 4} leaving []']]);
  });

  test('deep brackets and shared attributes take no exponential time', async () => {
    const calculator = `${example('2-calculator.passage').replace(/^try .*/gm, '')} try numexpr on input;`;
    const nested = `${'('.repeat(200)}one${' plus one)'.repeat(200)}`;
    expect(resultsOf(await printed(calculator, nested))).toEqual([['{VAL = 201} leaving []']]);
    const doubling =
      'interpreter d = {!"a", r: d where out.V = r.V + r.W, out.W = r.V + r.W} || {where out.V = 1, out.W = 1};';
    expect(await results(`${doubling} try d on input;`, 'a '.repeat(80))).toEqual([
      [`{V = ${2n ** 80n}, W = ${2n ** 80n}} leaving []`],
    ]);
  });

  test('lines of input are UTF-8, with any line end', async () => {
    expect(await results('try !"größe" on input;', '\ufeffgröße→x_1 "\r\n\r\ngröße\rgröße')).toEqual([
      ['{} leaving ["→", "x_1", "\\""]'],
      ['{} leaving []'],
      ['{} leaving []'],
    ]);
  });

  test('input in UTF-16 is refused by name', () => {
    const input = Buffer.from('\ufeff1 1 0 1', 'utf16le');
    const { status, stderr } = hls(['run', 'programs/passage/binary.passage'], { input });
    expect([status, stderr]).toEqual([1, expect.stringContaining('error: the input is UTF-16: save it as UTF-8')]);
  });
});

test.each([
  ['1 + 2 * 3 ^ 2 - -4', '23'],
  ['[-7 / 2, -7 % 2, 10 - 3 - 2, -2 ^ 2, 2 ^ 3 ^ 2]', '[-4, 1, 5, -4, 512]'],
  ['[1 < 2, "b" <= "a", [1] != [1], not 1 > 2 and true, true or 1 / 0 == 1]', '[true, false, false, true, true]'],
  ['1 :: [2] ++ [3]', '[1, 2, 3]'],
  [
    '["[" ++ "]", "" ++ "", "1" ++ "2", length("[]"), characters("[]"), text([])]',
    '["[]", "", "12", 2, ["[", "]"], "[]"]',
  ],
  ['[set([3, 1, 3]), member("a", ["a"]), length([]), text(12), "a\\"\\n"]', '[[1, 3], true, 0, "12", "a\\"\\n"]'],
  ['[twice(minus(_, 3), 10), twice(set, [2, 2]), minus(1, _), sign(-1), sign(1)]', '[4, [2], minus(1, _), "-", "+"]'],
])('the value of %s is %s', async (expression, value) => {
  const functions = `function twice(f, x) = f(f(x)); function minus(x, y) = x - y;
    function sign(-1) = "-"; function sign(_) = "+";`;
  expect(await results(`${functions} try {where out.V = ${expression}} on [];`)).toEqual([
    [`{V = ${value}} leaving []`],
  ]);
});

test.each([
  ['interpreter numb = fail; try nmub on [];', "2:30: error: 'nmub' is not declared; did you mean 'numb'?"],
  ['try term("a", X = 1) on [];', "2:15: error: 'X' is not declared"],
  ['try V on [];', "2:5: error: 'V' is an attribute, where an interpreter is expected"],
  ['try "a" on [];', '2:5: error: expected an interpreter, found a value; write ! before a terminal'],
  ['try fail on fail;', '2:13: error: expected a value, found an interpreter'],
  ['try bracketed(fail, fail) on [];', "2:5: error: 'bracketed' takes 1 argument, not 2"],
  ['function f(x) = x; try pair(fail, fail, f, V) on [];', "2:24: error: 'f' takes 1 argument, not 2"],
  ['function f(x) = x; function f(x, y) = x;', "2:29: error: 'f' takes 1 argument, not 2"],
  ['function f(x, x) = x;', "2:15: error: the variable 'x' occurs twice"],
  ['function f(x + 1) = 1;', "2:14: error: a pattern is a name, '_', a constant, a list or FIRST :: REST"],
  ['function f(x) = in.V;', '2:17: error: only the rules of a production can read an attribute'],
  ['interpreter V = fail;', "2:13: error: 'V' is declared twice"],
  ['interpreter unused(p) = p >> q;', "2:30: error: 'q' is not declared"],
  ['try {a: fail, a: fail} on [];', "2:15: error: the label 'a' occurs twice"],
  ['try {fail where out.V = zed.V} on [];', "2:25: error: no component of this production is labelled 'zed'"],
  ['try {where out.V = out.W} on [];', '2:20: error: no rule here defines out.W'],
  ['try {where out.V = 1, out.V = 2} on [];', '2:23: error: out.V is defined twice'],
  ['try {a: fail where a.V = 1} on [];', '2:20: error: a rule defines out.NAME'],
  ['interpreter a = !"x" | b; interpreter b = {succeed | !"y", a};', '2:60: error: left recursion: a -> b -> a'],
  ['interpreter e = seqq(e, !"+", member, V);', '2:22: error: left recursion: e -> seqq -> e'],
  ['interpreter g(p) = !"a" >> g(p >> p); try g(fail) on [];', "2:28: error: the arguments of 'g' grow as it recurs"],
  ['try {where out.V = out.W, out.W = out.V} on [];', '2:12: error: circular dependency: out.V -> out.W -> out.V'],
  ['try {a: !"x" where a.in.V = a.V} on [];', '2:20: error: circular dependency: a.in.V -> a.V -> a.in.V'],
  [
    'interpreter d = {!"a", r: d where r.in.V = in.V, out.W = r.W} | {where out.W = in.V};\n' +
      'try {x: d, y: d where x.in.V = y.W, y.in.V = x.W} on [];',
    '3:23: error: circular dependency: x.in.V -> y.W -> y.in.V -> x.W -> x.in.V',
  ],
])('%s is refused', async (text, message) => {
  const found = await orMessage(load(`attribute V, W;\n${text}`, 'passage'));
  expect(found.split('\n').filter((line) => line.includes('error'))).toEqual([expect.stringContaining(message)]);
});

test.each([
  ['try {where out.V = 1 / 0} on [];', '2:22: error: division by zero'],
  ['try {where out.V = 1 + "a"} on [];', '2:22: error: expected an integer, found "a"'],
  ['try {where out.V = in.W} on [];', '2:20: error: the context here has no attribute W'],
  ['try {a: succeed where out.V = a.V} on [];', "2:31: error: 'a' returned no attribute V"],
  ['function f(1) = 1; try {where out.V = f(2)} on [];', '2:39: error: no equation matches f(2)'],
  ['function f(g) = g(1, 2); try {where out.V = f(f)} on [];', "2:17: error: 'f(_)' takes 1 argument, not 2"],
  ['try succeed on "a b";', '2:1: error: expected a list of strings, such as words(...) gives, found "a b"'],
  ['try ps(succeed, succeed, text, V) on [];', "2:5: error: 'operand' returned no attribute V"],
  ['try succeed on error("no");', '2:16: error: no'],
])('%s stops with a located error', async (text, message) => {
  const program = await executions(`attribute V, W;\n${text}`, 'passage');
  for (const way of ['native', 'residual']) {
    expect(await program.run(way)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  }
});

test('the debugger shows the input, the attributes of a rule and the variables of a function', async () => {
  const program = await load(example('4-inherited-sign.passage'), 'passage');
  const commands = ['step', 'watch all', 'break 16', 'continue', 'watch all', 'evaluate a.VAL * 10'];
  const { answers } = await debug(program, [...commands, 'break negated', 'continue', 'evaluate sign(x + 1)', 'quit']);
  expect([1, 4, 5, 8].map((index) => answers[index])).toEqual([
    'input = ["minus", "(", "two", "minus", "one", ")", "."]\n',
    'a.VAL = -2\nb.VAL = 1\n',
    '-20\n',
    '3\n',
  ]);
});

test('the profiler counts each attribute once, however often it is read', async () => {
  const text = 'attribute V;\ntry {x: term("a", V = 2) where out.V = x.V * x.V} on ["a"];';
  const { seen, constructs } = await profile(await load(text, 'passage'));
  expect(resultsOf(seen)).toEqual([['{V = 4} leaving []']]);
  expect(constructs).toEqual([
    { construct: 'rule', count: 2 },
    { construct: 'try', count: 1 },
  ]);
});
