import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const SHARED = process.env.HLS_SHARED ?? join(ROOT, '../shared');
export const SCRATCH = mkdtempSync(join(tmpdir(), 'hls-bench-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

export const hls = (...args) => [process.execPath, join(ROOT, 'bin/hls.js'), ...args];

/** Writes a file in the scratch folder, and returns its path. */
export function scratch(name, text) {
  writeFileSync(join(SCRATCH, name), text);
  return join(SCRATCH, name);
}

export function has(program) {
  return spawnSync('sh', ['-c', `command -v ${program}`]).status === 0;
}

/** Runs a command once. `seconds` is the user and system time of the whole process, all threads included. */
export function runOnce(command, { input = '', status: wanted = 0, expected, env = process.env } = {}) {
  const report = join(SCRATCH, 'usage');
  const timed = ['-c', 'TIMEFORMAT="%3U %3S"; { time "$@" 2>&3; } 3>&2 2>"$0"', report, ...command];
  const options = { input, encoding: 'utf8', env, timeout: 600_000, maxBuffer: Infinity, cwd: SCRATCH };
  const { status, stdout, stderr } = spawnSync('bash', timed, options);
  if (status !== wanted) throw new Error(`${command.join(' ')} ended with ${status}\n${stderr}`);
  if (expected !== undefined && stdout !== expected) throw new Error(`${command.join(' ')} printed ${stdout}`);
  const [user, system] = readFileSync(report, 'utf8').trim().split(' ').map(Number);
  return { seconds: user + system, stdout };
}

/** The least CPU time of each command over several rounds, in which the commands take turns. */
export function leastSeconds(commands, { rounds = 5, ...options } = {}) {
  const least = commands.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    commands.forEach((command, index) => (least[index] = Math.min(least[index], runOnce(command, options).seconds)));
  }
  return least;
}

/** The ratio of the first command's CPU time to the second's. Both must print the same. */
export function ratioOfTimes(ours, theirs, options = {}) {
  const [found, expected] = [ours, theirs].map((command) => runOnce(command, options).stdout);
  if (found !== expected) throw new Error(`${ours.join(' ')} printed ${found} instead of ${expected}`);
  const [first, second] = leastSeconds([ours, theirs], { rounds: 3, ...options });
  return first / second;
}

export const NODE_START = [process.execPath, '-e', '0'];

/**
 * A command's CPU time in units of `node -e 0`. Extra certificates slow each start of node and so flatter this ratio;
 * where they are set, `bare` is the ratio without them.
 */
export function inNodeStarts(command, options) {
  const ratioIn = (env) =>
    leastSeconds([command], { ...options, env })[0] / leastSeconds([NODE_START], { rounds: 15, env })[0];
  const { NODE_EXTRA_CA_CERTS, ...bare } = process.env;
  return { ratio: ratioIn(process.env), bare: NODE_EXTRA_CA_CERTS ? ratioIn(bare) : undefined };
}

/** The CPU time and the peak resident memory of a node command, from one run. */
export function usageOf([node, ...args], options) {
  const report = join(SCRATCH, 'memory');
  const hook = `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(report)}, String(process.resourceUsage().maxRSS)));`;
  const { seconds } = runOnce([node, '-r', scratch('memory.cjs', hook), ...args], options);
  return { seconds, megabytes: Number(readFileSync(report, 'utf8')) / 1024 };
}

export const peakMegabytes = (command, options) => usageOf(command, options).megabytes;

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
