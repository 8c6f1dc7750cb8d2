import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from '../../src/api/index.js';
import { execute, folderWith, ROOT } from '../support/cli.js';
import { followPage } from '../support/manual.js';

function install(folder) {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/hls'));
}

test('the tutorial works as it is written, and its languages compile to code without trees', async () => {
  const folder = followPage('tutorial.md');
  for (const [definition, file, nodes, watched] of [
    ['fun.pl', 'twice.fun', /fun\(|name\(|binary\(/, 'twice = closure'],
    ['machine.pl', 'gate.machine', /state\(|transition\(/, 'event = 2'],
  ]) {
    const [language, program] = [await load(join(folder, definition)), { file: join(folder, file) }];
    expect(await language.checkDefinition()).toEqual([]);
    expect(await language.specialise(program)).not.toMatch(nodes);
    const { stdout } = await language.debug(program, {
      stdin: '2 2 2 2 0',
      commands: ['step', 'step', 'step', 'watch all'],
    });
    expect(stdout).toContain(watched);
  }
});

test('the page on grammars works as it is written', () => {
  followPage('grammars.md');
});

test('the page on the library works as it is written', () => {
  followPage('library.md', install);
});

test("the package's declarations type a user's program, and need nothing else", () => {
  const cwd = folderWith();
  install(cwd);
  const program = `import { InputError, type Language, load, type Outcome } from 'hls';
    const language: Language = await load('imp', { operations: { twice: { operands: 1, run: (n) => [n, n] } } });
    const { error }: Outcome = await language.run({ file: 'a.imp' }, { set: { x: 1 } });
    export const line: number = error instanceof InputError ? error.diagnostics[0].line : 0;
    // @ts-expect-error There is no such target.
    await language.compile('', 'fortran');`;
  writeFileSync(join(cwd, 'user.mts'), program);
  const flags = '--strict --noEmit --module nodenext --target es2022 --lib es2022 --skipDefaultLibCheck user.mts';
  const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
  expect(execute(process.execPath, [compiler, ...flags.split(' ')], { cwd })).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
});
