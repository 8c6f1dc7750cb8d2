import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '../..');
export const HLS = join(ROOT, 'bin/hls.js');
export const SHARED = resolve(process.env.HLS_SHARED ?? join(ROOT, '../shared'));

/** Runs a program to its end. */
export function execute(command, args, { input = '', cwd = ROOT, timeout = 100_000 } = {}) {
  const options = { input, cwd, timeout, encoding: 'utf8', maxBuffer: 1 << 28 };
  const { status, stdout, stderr, error } = spawnSync(command, args, options);
  if (error && error.code !== 'EPIPE') throw error;
  return { status, stdout, stderr };
}

export function hls(args, options) {
  return execute(process.execPath, [HLS, ...args], options);
}

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A temporary folder that holds the given files. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'hls-'));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** `describe`, skipped with a word if something is missing. Under HLS_NO_SKIPS that is a failure instead. */
function describeIf(present, what) {
  if (present) return describe;
  if (process.env.HLS_NO_SKIPS) throw new Error(`${what} is missing, and no test may be skipped`);
  return (name, body) => {
    process.stderr.write(`Skipped, as ${what} is missing: ${name}\n`);
    describe.skip(name, body);
  };
}

/** For tests that need an outside program: `describeWith('swipl')('...', () => ...)`. */
export function describeWith(program) {
  return describeIf(spawnSync('sh', ['-c', `command -v ${program}`]).status === 0, program);
}

/** For tests that read the reference cases, which are not part of the package. */
export function describeWithCases() {
  return describeIf(existsSync(join(SHARED, 'cases')), 'the folder of reference cases');
}
