import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathQuery, pipeline } from '../inputs/architecture.js';
import { edgeFacts, keywordGrammar, keywordLanguage, SUMS, sums } from '../inputs/definitions.js';
import { MODELS } from '../inputs/flat.js';
import { conditionals, programOf } from '../inputs/pascal.js';
import { lamps, levels } from '../inputs/scr.js';
import { artRules, editorScript, gcdProgram, impProgram, passage } from '../inputs/scripts.js';
import { has, hls, ROOT, runOnce, SCRATCH, scratch, usageOf } from '../measure.js';

const LIMIT = 12;
/** Two runs of one command differ by about this much, so a smaller cost is counted as this. */
const NOISE = { seconds: 0.03, megabytes: 4 };

const LONG = 10_000_000;
/** Each long scenario comes from both a file and a pipe, and the interpreter gets all of it. That takes far longer. */
const IS_THOROUGH = process.env.HLS_BENCH_THOROUGH === '1';

const IMP = join(ROOT, 'examples/imp');
const MINIGCD = join(ROOT, 'programs/art/minigcd.art');

/** Each of these makes the words that name an input of some size. */
const file = (extension, text) => (size) => [scratch(`input${size}.${extension}`, text(size))];
const together =
  (...makers) =>
  (size) =>
    makers.flatMap((maker) => (typeof maker === 'string' ? maker : maker(size)));
const written = (extension, command, source) => (size) => {
  runOnce(hls(...command.split(' '), ...source(size), '-o', `written${size}.${extension}`));
  return [`written${size}.${extension}`];
};

function examples(count) {
  const folder = `examples${count}`;
  mkdirSync(join(SCRATCH, folder), { recursive: true });
  for (let index = 0; index < count; index++) {
    for (const [extension, text] of Object.entries({ imp: impProgram(3), in: '0\n', out: '3\n' }))
      scratch(`${folder}/example${index}.${extension}`, text);
  }
  return [IMP, folder];
}

const pascal = file('pas', (routines) => programOf(22 * routines));
const subset = file('pas', conditionals);
const imp = together(IMP, file('imp', impProgram));
const acme = file('acme', pipeline);
const specification = file('scr', lamps);
const scenario = (rounds) => together(() => specification(1), '--inputs', file('csv', levels))(rounds);
const NATIVE = 'interpret --engine native';
const PROGRAM = ['parse', 'check', NATIVE, 'run', 'compile'];
const WATCHED = ['debug', 'profile'];

/** What is counted, its usual number, the input, and the commands to give it to. */
const INPUTS = [
  ['Pascal routines', 15, pascal, [...PROGRAM, ...WATCHED, 'compile --target c']],
  ['Pascal routines', 2, pascal, ['interpret']],
  ['subset conditionals', 200, subset, [...PROGRAM, ...WATCHED]],
  ['conditionals in a listing', 200, written('asm', 'compile --target asm', subset), ['run']],
  ['editor records', 200, file('ed', editorScript), [...PROGRAM, ...WATCHED]],
  ['imp conditionals', 100, imp, [...PROGRAM, 'profile']],
  ['imp conditionals', 100, together(imp, '--stdin', () => scratch('zero', '0\n')), ['debug']],
  ['imp examples', 3, examples, ['test']],
  [
    'SCR tables',
    30,
    together(specification, '--inputs', () => file('csv', levels)(1)),
    [NATIVE, 'run', ...WATCHED, 'draw'],
  ],
  ['SCR tables', 30, specification, ['parse', 'check', 'compile', 'verify', 'scenarios', 'draw --view dependencies']],
  ['tens of SCR steps', 300, scenario, [...WATCHED, 'draw']],
  ['Acme components', 150, acme, ['parse', 'check', 'run', 'translate --to adml', 'translate --to wright']],
  ['Acme components', 30, acme, ['translate --to svg']],
  ['Acme components', 150, (count) => together('-e', pathQuery, acme)(Math.max(2, count)), ['query']],
  ...['adml', 'xadl', 'wright'].map((notation) => [
    `components in ${notation}`,
    100,
    written(notation, `translate --to ${notation}`, acme),
    ['translate --to acme'],
  ]),
  ['ART rules', 100, file('art', artRules), ['check', NATIVE, 'run']],
  ['MiniGCD statements', 200, together('--lang', MINIGCD, file('gcd', gcdProgram)), ['parse', NATIVE, 'run']],
  ['interpreters of a passage', 30, file('passage', passage), ['check', NATIVE, 'run']],
  ['flat stages', 50, file('flat', MODELS['of objects']), ['parse', 'check', 'compile', 'solve --set n=1']],
  ['constructs of a definition', 50, file('pl', keywordLanguage), ['check', 'annotate', 'cogen']],
  ['BNF rules', 200, file('bnf', keywordGrammar), ['grammar']],
  ['sums for an EBNF grammar', 500, together(() => scratch('sums.ebnf', SUMS), file('txt', sums)), ['parse']],
  ['Prolog predicates', 100, together(file('pl', edgeFacts), '--goal', 'walk0(Tail)'), ['specialize']],
];

/** The growth of a command's time and memory over three sizes of input: the least, the usual and the large. */
function growthOf(command, sizes) {
  // A program that reads gets a zero, and the debugger no commands.
  const options = { input: command === 'debug' ? '' : '0\n' };
  const runs = sizes.map(() => []);
  const measure = (order) => {
    for (const size of order) runs[size].push(usageOf(hls(...command.split(' '), ...sizes[size]), options));
    return ['seconds', 'megabytes'].map((unit) => {
      const [least, usual, large] = runs.map((own) => Math.min(...own.map((run) => run[unit])));
      return (large - least) / Math.max(NOISE[unit], usual - least);
    });
  };
  const first = measure([0, 1, 2, 0, 1]);
  // One slow run of the large input is enough for a miss, so a miss is confirmed.
  return Math.max(...first) <= LIMIT ? first : measure([2, 1, 0, 2, 1, 0]);
}

function* tenfold() {
  for (const [what, usual, input, commands] of INPUTS) {
    const sizes = [1, usual, 10 * usual].map((size) => input(size));
    for (const command of commands) {
      const [time, memory] = growthOf(command, sizes);
      const name = `${command}, ${10 * usual} ${what} against ${usual}`;
      yield { name: `${name}: time`, value: time, limit: LIMIT };
      yield { name: `${name}: memory`, value: memory, limit: LIMIT };
    }
  }
}

/** The peak memory of a command that prints a trace, which is counted and not kept. */
function streamed(command, steps, isPiped) {
  const line = `${isPiped ? 'cat "$0" |' : '< "$0"'} env time -o peak -f %M "$@" | wc -l`;
  const inputs = scratch('steps.csv', levels(steps / 10));
  const words = command.map((word) => (word === 'SCENARIO' ? (isPiped ? '-' : inputs) : word));
  const { stdout } = runOnce(['bash', '-o', 'pipefail', '-c', line, inputs, ...words]);
  if (Number(stdout) < steps) throw new Error(`${command.join(' ')} printed ${stdout.trim()} lines`);
  return Number(readFileSync(join(SCRATCH, 'peak'), 'utf8'));
}

function* streaming() {
  const [spec] = specification(1);
  const formats = (command, steps) =>
    ['table', 'csv', 'json'].map((format) => [
      `${command} --format ${format}`,
      hls(...command.split(' '), spec, '--format', format, '--inputs', 'SCENARIO'),
      steps,
    ]);
  runOnce(hls('compile', spec, '--target', 'js', '-o', 'lamps.mjs'));
  const runs = [
    ...formats('run', LONG),
    ...formats(NATIVE, IS_THOROUGH ? LONG : LONG / 50),
    ['compiled JavaScript', [process.execPath, 'lamps.mjs'], LONG],
  ];
  if (has('cc')) {
    runOnce(hls('compile', spec, '--target', 'c', '-o', 'lamps.c'));
    runOnce(['cc', '-O2', 'lamps.c', '-o', 'lamps', '-lm']);
    runs.push(['compiled C', ['./lamps'], LONG]);
  } else yield { name: 'compiled C', skipped: 'cc is missing' };
  for (const [index, [title, command, steps]] of runs.entries()) {
    for (const isPiped of IS_THOROUGH ? [false, true] : [index % 2 === 1]) {
      const name = `${title}, ${steps.toLocaleString('en')} steps from a ${isPiped ? 'pipe' : 'file'}`;
      const [short, long] = [steps / 10, steps].map((count) => streamed(command, count, isPiped));
      yield { name: `${name}: memory`, value: long / 1024, unit: 'MB' };
      yield { name: `${name}, against a tenth`, value: long / short, limit: 1.5 };
    }
  }
}

export default function* () {
  if (has('/usr/bin/time') && process.platform === 'linux') yield* streaming();
  else yield { name: 'long scenarios', skipped: 'GNU time is missing' };
  yield* tenfold();
}
