import { fstatSync } from 'node:fs';
import type * as tty from 'node:tty';
import { createRequire } from 'node:module';

/** Loading node:tty takes milliseconds, which a pipe or a file need not cost. */
export function isTerminal(descriptor: number): boolean {
  try {
    if (!fstatSync(descriptor).isCharacterDevice()) return false;
  } catch {
    return false;
  }
  return (createRequire(process.execPath)('node:tty') as typeof tty).isatty(descriptor);
}
