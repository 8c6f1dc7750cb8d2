import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '../..');
export const HLS = join(ROOT, 'bin/hls.js');
export const SHARED = resolve(process.env.HLS_SHARED ?? join(ROOT, '../shared'));

/** Runs a program to its end. `env` is added to this process's environment. */
export function execute(command, args, { input = '', cwd = ROOT, timeout = 100_000, env } = {}) {
  const options = { input, cwd, timeout, env: { ...process.env, ...env }, encoding: 'utf8', maxBuffer: 1 << 28 };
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

/** For a shell in which `hls` is the command of this checkout. */
export function environmentWithHls() {
  const tools = folderWith({ hls: `#!/bin/sh\nexec "${process.execPath}" "${HLS}" "$@"\n` });
  chmodSync(join(tools, 'hls'), 0o755);
  return { PATH: [tools, dirname(process.execPath), process.env.PATH].join(delimiter) };
}

/** `describe`, skipped if something is missing. `skips.js` reads the reason from the name. */
function describeIf(present, what) {
  return present ? describe : (name, body) => describe.skip(`${name} [without ${what}]`, body);
}

/** For tests that need an outside program: `describeWith('swipl')('...', () => ...)`. */
export function describeWith(program) {
  return describeIf(spawnSync('sh', ['-c', `command -v ${program}`]).status === 0, program);
}

/** For tests that read the reference cases, which are not part of the package. */
export function describeWithCases() {
  return describeIf(existsSync(join(SHARED, 'cases')), 'the reference cases');
}
