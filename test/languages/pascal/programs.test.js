import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeWith, hls, ROOT } from '../../support/cli.js';
import { executions } from '../../support/executions.js';
import { freePascal } from './free-pascal.js';

const FOLDER = join(ROOT, 'programs/pascal');
const read = (name) => (existsSync(join(FOLDER, name)) ? readFileSync(join(FOLDER, name), 'utf8') : '');

// prog.pas is in the notation of the subset.
const programs = readdirSync(FOLDER)
  .filter((file) => file.endsWith('.pas') && file !== 'prog.pas')
  .map((file) => file.slice(0, -4))
  .map((name) => ({ name, text: read(`${name}.pas`), stdin: read(`${name}.in`), expected: read(`${name}.out`) }));

/** These take Tau Prolog many seconds. */
const LONG_RUNNING = ['mathematics', 'utilities', 'sets', 'strings', 'integers'];

const compiled = new Map();

async function expectOutput({ name, text, stdin, expected }, way) {
  if (!compiled.has(name)) compiled.set(name, await executions(text, 'pascal', { cFlags: ['-O0'] }));
  const { stdout, status } = await compiled.get(name).run(way, { stdin });
  expect({ way, stdout, status }).toEqual({ way, stdout: expected, status: 0 });
}

test.each(programs)('$name prints what is expected, compiled and interpreted', async (program) => {
  const interpreters = LONG_RUNNING.includes(program.name) ? ['native'] : ['native', 'tau'];
  for (const way of ['js', 'asm', ...interpreters]) await expectOutput(program, way);
});

describeWith('cc')('as C', () => {
  test.each(programs)('$name prints what is expected', (program) => expectOutput(program, 'c'));
});

describeWith('fpc')('Free Pascal', () => {
  test.each(programs)('prints what $name expects', ({ text, stdin, expected }) => {
    expect(freePascal(text, stdin)).toBe(expected);
  });
});

test('hls run takes the language from the extension, and gives the program its input', () => {
  const { stdin, expected } = programs.find(({ name }) => name === 'grades');
  expect(hls(['run', join(FOLDER, 'grades.pas')], { input: stdin })).toEqual({
    status: 0,
    stdout: expected,
    stderr: '',
  });
});
