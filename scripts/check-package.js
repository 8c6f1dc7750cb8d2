// Installs hls outside the checkout, from a tarball and from a git URL, into a project and globally, and uses each copy.
// Arguments choose among `tarball`, `git` and `git-global`. It needs git, and the npm registry for the build from git.
import assert from 'node:assert/strict';
import { fork, spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = realpathSync(fileURLToPath(new URL('..', import.meta.url)));
const scratch = mkdtempSync(join(tmpdir(), 'hls é '));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** What npm tells its scripts would otherwise configure the npm that this one runs. */
const environment = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_(\w+_)?prefix)/.test(name)),
);

function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env: environment,
    encoding: 'utf8',
    timeout: 300_000,
  });
  assert.equal(status, 0, `${command} ${args.join(' ')}\n${error ?? stderr + stdout}`);
  return stdout;
}

function folderWith(name, files = {}) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  return folder;
}

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => statSync(join(folder, path)).isFile())
    .sort();
const stateOf = (folder) => filesIn(folder).map((path) => `${path} ${statSync(join(folder, path)).mtimeMs}`);

/** A repository of the files as they are now, committed or not. */
function repository() {
  const folder = join(scratch, 'repository');
  cpSync(root, folder, {
    recursive: true,
    filter: (path) => !['.git', 'node_modules', 'dist'].includes(basename(path)),
  });
  const git = (...args) =>
    run(folder, 'git', '-c', 'user.name=hls', '-c', 'user.email=', '-c', 'commit.gpgsign=false', ...args);
  git('init');
  git('add', '.');
  git('commit', '--no-verify', '-m', 'hls');
  // npm does not decode the escapes in a git URL.
  return `git+${decodeURI(pathToFileURL(folder).href)}`;
}

function checkContents(installed) {
  const expected = 'LICENSE README.md bin dist docs examples grammars node_modules package.json programs semantics';
  assert.equal(readdirSync(installed).sort().join(' '), expected);
  const read = (...path) => readFileSync(join(installed, ...path), 'latin1');
  for (const file of filesIn(join(installed, 'dist')))
    assert.ok(!read('dist', file).includes(`${root}/dist`), `dist/${file} names the folder in which it was built`);
  for (const name of Object.keys(JSON.parse(read('package.json')).dependencies))
    assert.match(
      read('dist/hls.js'),
      RegExp(`(require|resolve)\\("${name}["/]`),
      `${name} is inlined: make it a devDependency`,
    );
  assert.match(read('dist/NOTICES.txt'), /^moo .*\(BSD-3-Clause\)\n\n[^]*Redistributions of source code/m);
}

const CONSUMER = `
  async function main(): Promise<void> {
    const language: hls.Language = await hls.load('pascal-subset');
    const { stdout, error }: hls.Outcome = await language.interpret('z := x * y.', { set: { x: 6, y: 7 } });
    if (stdout !== '42\\n' || error instanceof hls.InputError) throw new Error(stdout);
    // @ts-expect-error There is no such target.
    await language.compile('z := 1.', 'fortran').catch(() => undefined);
  }
  void main();`;

/** Type-checks a consumer without Node's types, and runs it as an ES module and as CommonJS. */
function checkLibrary(project) {
  const tsc = (flags) =>
    run(
      project,
      process.execPath,
      join(root, 'node_modules/typescript/bin/tsc'),
      ...`--strict --target es2022 --lib es2022 --skipDefaultLibCheck ${flags}`.split(' '),
    );
  writeFileSync(join(project, 'user.mts'), `import * as hls from 'hls';${CONSUMER}`);
  writeFileSync(join(project, 'user.cts'), `import hls = require('hls');${CONSUMER}`);
  tsc('--module node16 user.mts user.cts');
  tsc('--module nodenext --noEmit user.mts user.cts');
  tsc('--module esnext --moduleResolution bundler --noEmit user.mts');
  for (const file of ['user.mjs', 'user.cjs']) run(project, process.execPath, file);
}

/** The main job, and each command that loads something only when it is needed. */
function checkCommand(command, installed, cwd) {
  const hls = (line) => run(cwd, command, ...line.split(' '));
  const node = (line) => run(cwd, process.execPath, ...line.split(' '));
  cpSync(join(installed, 'programs'), cwd, { recursive: true });
  writeFileSync(join(cwd, 'pair.ne'), '@builtin "whitespace.ne"\npair -> "a" _ "b"');
  writeFileSync(join(cwd, 'pair.txt'), 'a b');

  const gcd = 'pascal/prog.pas --set x=84 --set y=36';
  assert.equal(hls(`interpret ${gcd}`), '12\n');
  assert.equal(hls(`run ${gcd}`), '12\n');
  assert.equal(hls('run pascal/hanoi.pas'), readFileSync(join(cwd, 'pascal/hanoi.out'), 'utf8'));
  for (const [target, shown] of Object.entries({ prolog: /^main\(.*:-/m, dcg: /^main\(.*-->/m, c: /^int main\(/m }))
    assert.match(hls(`compile pascal/prog.pas --target ${target}`), shown);
  hls('compile pascal/prog.pas --target asm -o gcd.asm');
  assert.equal(hls('run gcd.asm --set x=84 --set y=36'), '12\n');
  hls('compile pascal/prog.pas --target js -o gcd.mjs');
  assert.equal(node('gcd.mjs x=84 y=36'), '12\n');
  assert.match(
    hls('compile scr/safety.scr --target js'),
    /contains code from csv-parse[^]*Permission is hereby granted/,
  );
  assert.deepEqual(JSON.parse(hls('check scr/safety.scr --json')).diagnostics, []);
  assert.match(hls('translate xadl/depot.xadl --to svg'), /<svg/);
  assert.match(hls('parse pair.ne pair.txt'), /^pair\(a, /);
  hls('new tiny');
  hls('cogen tiny -o tinyc.mjs');
  node('tinyc.mjs tiny/example.tiny --target js -o example.mjs');
  assert.equal(node('example.mjs'), '42\n');
  assert.match(hls('completion bash'), /^complete /m);
}

function checkInstallation(name, source, isGlobal) {
  const project = folderWith(name, { 'package.json': '{ "private": true }' });
  run(
    project,
    'npm',
    'install',
    '--no-audit',
    '--no-fund',
    ...(isGlobal ? ['--global', '--prefix', project] : []),
    source,
  );
  const installed = join(project, isGlobal ? 'lib' : '', 'node_modules/hls');
  const before = stateOf(installed);
  checkContents(installed);
  checkCommand(join(project, isGlobal ? 'bin' : 'node_modules/.bin', 'hls'), installed, folderWith(`${name}, work`));
  if (!isGlobal) checkLibrary(project);
  assert.deepEqual(stateOf(installed), before, 'hls wrote to its own folder, which may be read-only');
  console.log(`ok  ${name}`);
}

const CHECKS = {
  tarball() {
    const [{ filename }] = JSON.parse(run(root, 'npm', 'pack', '--json', '--pack-destination', scratch));
    checkInstallation('tarball into a project', join(scratch, filename), false);
    checkInstallation('tarball globally', join(scratch, filename), true);
  },
  git: () => checkInstallation('git into a project', repository(), false),
  'git-global': () => checkInstallation('git globally', repository(), true),
};

// Each builds hls, so they run side by side.
if (process.send) CHECKS[process.argv[2]]();
else {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CHECKS))
    fork(fileURLToPath(import.meta.url), [name]).on('exit', (status) => (process.exitCode ||= status ?? 1));
}
