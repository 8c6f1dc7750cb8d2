import fc from 'fast-check';
import { executions } from '../../support/executions.js';
import { example, printed, resultsOf } from './support.js';

const holds = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 8, numRuns });

// Random interpreters, each as its text and as a function from a context and words to a list of the same.
const word = fc.constantFrom('a', 'b');
const then = (p, q) => (context, words) => p(context, words).flatMap((parse) => q(...parse));
const taking = (wanted, result) => (context, words) => (words[0] === wanted ? [[result(context), words.slice(1)]] : []);
const both = (tie, text, meaning) =>
  fc.tuple(tie('any'), tie('any')).map(([p, q]) => ({ text: text(p.text, q.text), run: meaning(p.run, q.run) }));

const { any: anyInterpreter } = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      fc.constantFrom({ text: 'fail', run: () => [] }, { text: 'succeed', run: (...parse) => [parse] }),
      word.map((w) => ({ text: `!"${w}"`, run: taking(w, (context) => context) })),
      fc.tuple(word, fc.nat(9)).map(([w, n]) => ({ text: `term("${w}", V = ${n})`, run: taking(w, () => n) })),
    ),
    both(
      tie,
      (p, q) => `(${p} | ${q})`,
      (p, q) => (context, words) => [...p(context, words), ...q(context, words)],
    ),
    both(
      tie,
      (p, q) => `(${p} || ${q})`,
      (p, q) => (context, words) => (p(context, words).length > 0 ? p : q)(context, words),
    ),
    both(tie, (p, q) => `(${p} >> ${q})`, then),
    // The left component inherits what the right one returns.
    both(
      tie,
      (p, q) => `{l: ${p}, r: ${q} where out.V = 2 * l.V + r.V, l.in.V = r.V + 1, r.in.V = in.V}`,
      (p, q) => (context, words) =>
        p(0, words).flatMap(([, between], index) =>
          q(context, between).map(([right, rest]) => [2 * p(right + 1, words)[index][0] + right, rest]),
        ),
    ),
  ),
}));

const INPUTS = ['a', 'b', 'aa', 'ab', 'ba', 'bb', 'aab', 'abab', 'bbaa'].map((letters) => [...letters]);
const STDIN = INPUTS.map((words) => `${words.join(' ')}\n`).join('');
const HEAD = 'attribute V, A, B; function f(x, y) = 3 * x - y; function same(x) = x;';

/** For each of some interpreters, its parses of each input. */
async function outcomes(texts, inputs = INPUTS) {
  const trials = texts.flatMap((text, index) => [
    `interpreter i${index} = ${text};`,
    ...inputs.map((words) => `try i${index} on ${JSON.stringify(words)} with V = 5;`),
  ]);
  const results = resultsOf(await printed([HEAD, ...trials].join('\n')));
  return texts.map((_, index) => results.slice(index * inputs.length, (index + 1) * inputs.length));
}

async function expectAlike(...texts) {
  const [first, ...others] = await outcomes(texts);
  for (const other of others) expect(other).toEqual(first);
}

const p = anyInterpreter.map(({ text }) => text);
const asSet = (lines) => [...new Set(lines)].sort();

test('random interpreters give the parses of a direct model, interpreted and specialised', () =>
  holds(12, anyInterpreter, async ({ text, run }) => {
    const expected = INPUTS.map((words) =>
      run(5, words).map(([value, rest]) => `{V = ${value}} leaving [${rest.map((w) => `"${w}"`).join(', ')}]`),
    );
    const program = await executions(`attribute V; try ${text} on input with V = 5;`, 'passage');
    for (const way of ['native', 'residual']) {
      expect(resultsOf(await program.run(way, { stdin: STDIN }))).toEqual(expected);
    }
  }));

describe('the laws of the calculus', () => {
  test('succeed is the identity of sequence', () =>
    holds(8, p, (p) => expectAlike(p, `succeed >> ${p}`, `${p} >> succeed`)));

  test('fail is the identity of both alternations', () =>
    holds(8, p, (p) => expectAlike(p, `fail | ${p}`, `${p} | fail`, `fail || ${p}`, `${p} || fail`)));

  test('an alternation has the parses of its two exclusive alternations', () =>
    holds(8, p, p, async (p, q) => {
      const [whole, left, right] = await outcomes([`${p} | ${q}`, `${p} || ${q}`, `${q} || ${p}`]);
      expect(whole.map(asSet)).toEqual(left.map((lines, index) => asSet([...lines, ...right[index]])));
    }));

  test('a value may be combined by its production, or be handed to the next component to combine', () =>
    holds(8, p, p, (p, q) => {
      const [first, second] = [p, q].map((text) => `{x: ${text} where x.in.V = 1, out.B = x.V}`);
      const combining = `{s: ${second} where out.A = f(in.B, s.B)}`;
      return expectAlike(
        `{s1: ${first}, s2: ${second} where out.A = f(s1.B, s2.B)}`,
        `{s1: ${first}, s2: ${combining} where out.A = same(s2.A), s2.in.B = same(s1.B)}`,
      );
    }));

  test('a terminal in front takes its word and nothing else', () =>
    holds(8, p, word, async (p, w) => {
      const longer = INPUTS.map((words) => [w, ...words]);
      expect(await outcomes([`!"${w}" >> ${p}`], longer)).toEqual(await outcomes([p]));
    }));

  test.each(['>>', '|', '||'])('%s is associative', (op) =>
    holds(5, p, p, p, (p, q, r) => expectAlike(`(${p} ${op} ${q}) ${op} ${r}`, `${p} ${op} (${q} ${op} ${r})`)),
  );
});

describe('on random formulas', () => {
  const NAMES = ['p', 'q', 'r'];
  const ROWS = Array.from({ length: 8 }, (_, n) => Object.fromEntries(NAMES.map((name, i) => [name, (n >> i) & 1])));
  const joined = (parts, sign) => `(${parts.map(({ text }) => text).join(` ${sign} `)})`;
  const { formula } = fc.letrec((tie) => {
    const several = fc.array(tie('formula'), { minLength: 2, maxLength: 3 });
    return {
      formula: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(...NAMES).map((name) => ({ text: name, at: (row) => row[name] === 1 })),
        tie('formula').map(({ text, at }) => ({ text: `-${text}`, at: (row) => !at(row) })),
        several.map((parts) => ({ text: joined(parts, '&'), at: (row) => parts.every(({ at }) => at(row)) })),
        several.map((parts) => ({ text: joined(parts, 'or'), at: (row) => parts.some(({ at }) => at(row)) })),
        fc
          .tuple(tie('formula'), tie('formula'))
          .map(([a, b]) => ({ text: joined([a, b], '>'), at: (row) => !a.at(row) || b.at(row) })),
      ),
    };
  });
  const formulas = fc.sample(formula, { seed: 8, numRuns: 150 });
  const table = (clauses) =>
    ROWS.map((row) => clauses.every((clause) => clause.some((l) => row[l.at(-1)] === (l[0] === '-' ? 0 : 1))));

  async function clausesOf(file, context, chosen) {
    const text = `${example(file).replace(/^try .*/gm, '')} try formula on input ${context};`;
    const program = await executions(text, 'passage');
    const results = resultsOf(await program.run('residual', { stdin: chosen.map(({ text }) => text).join('\n') }));
    return results.map(([line]) => JSON.parse(/= (.*)\} leaving \[\]$/.exec(line)[1]));
  }

  test.each([
    ['pos', true],
    ['neg', false],
  ])('the prover agrees with truth tables in the context %s', async (context, wanted) => {
    const found = await clausesOf('7-prover.passage', `with CTX = "${context}"`, formulas);
    const tables = formulas.map(({ at }) => ROWS.map((row) => at(row) === wanted));
    expect(found.map(table)).toEqual(tables);
    expect(found.map((clauses) => clauses.length === 0)).toEqual(tables.map((rows) => rows.every(Boolean)));
    expect(found.filter((clauses) => clauses.length === 0).length).toBeGreaterThan(5);
  });

  test('the clause form has the truth table of its formula', async () => {
    const short = formulas.filter(({ text }) => text.length < 50);
    const found = await clausesOf('6-clause-form.passage', '', short);
    expect(found.map(table)).toEqual(short.map(({ at }) => ROWS.map(at)));
  });
});
