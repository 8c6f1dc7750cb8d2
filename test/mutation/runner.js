import { fork } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const MOST_BYTES_READ = 1 << 22;
/** A command that waits takes no CPU time, so it is given this many times its seconds by the clock. */
const CLOCK_ALLOWANCE = 10;

export function writeFiles(folder, files) {
  rmSync(folder, { recursive: true, force: true });
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
}

/** Runs command lines of hls in a folder of its own, in a process that is replaced when it hangs or dies. */
export class Runner {
  constructor({ seconds = 20, launcher = here('../../dist/launcher.cjs') } = {}) {
    this.seconds = seconds;
    this.launcher = launcher;
    this.scratch = mkdtempSync(join(tmpdir(), 'hls-mutation-'));
    this.folder = join(this.scratch, 'files');
    this.buffer = Buffer.alloc(MOST_BYTES_READ);
  }

  /** A line is words between spaces, and may end in `< FILE`. The result has `status`, `hung` or `died`. */
  async run(line) {
    const [command, input] = line.split(' < ');
    const outputs = ['stdout', 'stderr'].map((name) => join(this.scratch, name));
    const server = await (this.server ??= this.start());
    const streams = [input ?? devNull, ...outputs];
    server.send({ words: command.split(' '), folder: this.folder, streams, seconds: this.seconds });
    const ending = await this.ending(server);
    const [stdout, stderr] = outputs.map((path) => this.startOf(path));
    return { line, ...ending, stdout, stderr };
  }

  async close() {
    (await this.server)?.kill();
    rmSync(this.scratch, { recursive: true, force: true });
  }

  async start() {
    const server = fork(here('server.js'), [this.launcher], {
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      execArgv: ['--max-old-space-size=2048'],
      env: { ...process.env, HLS_TRACE: '1' },
    });
    const [word] = await Promise.race([once(server, 'message'), once(server, 'exit')]);
    if (word !== 'ready') throw new Error('hls does not start; is it built?');
    return server;
  }

  ending(server) {
    const timer = setTimeout(() => server.kill('SIGALRM'), this.seconds * CLOCK_ALLOWANCE * 1000);
    return new Promise((resolve) => {
      server.on('message', (status) => resolve({ status }));
      server.on('exit', (code, signal) => {
        this.server = undefined;
        resolve(signal === 'SIGALRM' ? { hung: true } : { died: signal ?? `status ${code}` });
      });
    }).finally(() => {
      clearTimeout(timer);
      server.removeAllListeners('message').removeAllListeners('exit');
    });
  }

  startOf(path) {
    const descriptor = openSync(path, 'r');
    const count = readSync(descriptor, this.buffer);
    closeSync(descriptor);
    return this.buffer.toString('utf8', 0, count);
  }
}
