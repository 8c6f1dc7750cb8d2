import { writeBytes } from '../host/streams.js';
import { isTerminal } from '../host/terminal.js';
import { Compilation } from '../pipeline/compilation.js';
import type { PreparedProgram } from '../pipeline/prepare.js';

const QUIET_SECONDS = 1;
const SECONDS_BETWEEN_UPDATES = 0.2;

/** A line on the terminal that says how far a long compilation has come. */
export class Progress {
  private due = QUIET_SECONDS;
  private isShown = false;

  show(text: string): void {
    if (process.uptime() < this.due) return;
    this.due = process.uptime() + SECONDS_BETWEEN_UPDATES;
    this.isShown = isTerminal(2);
    if (this.isShown) writeBytes(2, Buffer.from(`\r\x1b[Khls: ${text}`));
  }

  clear(): void {
    if (this.isShown) writeBytes(2, Buffer.from('\r\x1b[K'));
    this.isShown = false;
  }
}

/** Specialises a program and makes something of the result, with progress on a terminal. */
export function compile<Result>(program: PreparedProgram, generate: (compilation: Compilation) => Result): Result {
  const progress = new Progress();
  try {
    const compilation = new Compilation(program, (count) => progress.show(`specialising, ${count} predicates so far`));
    progress.show('generating code');
    return generate(compilation);
  } finally {
    progress.clear();
  }
}
