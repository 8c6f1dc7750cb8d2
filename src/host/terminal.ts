import { fstatSync } from 'node:fs';
import type * as tty from 'node:tty';
import { createRequire } from 'node:module';
import { replay } from './replay.js';

const loadTty = (): typeof tty => createRequire(process.execPath)('node:tty') as typeof tty;

/** Loading node:tty takes milliseconds, which a pipe or a file need not cost. */
export function isTerminal(descriptor: number): boolean {
  try {
    if (!fstatSync(descriptor).isCharacterDevice()) return false;
  } catch {
    return false;
  }
  return loadTty().isatty(descriptor);
}

/** The keyboard, and the screen of the standard error. A thread's own streams are only pipes to the main one. */
export function openTerminal(): { input: tty.ReadStream; output: tty.WriteStream } {
  if (replay.progress !== 'resumed') return { input: process.stdin, output: process.stderr };
  const { ReadStream, WriteStream } = loadTty();
  return { input: new ReadStream(0), output: new WriteStream(2) };
}
