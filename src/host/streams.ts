import { readSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { Exit } from '../runtime/fault.js';
import type { Channel, Io } from '../runtime/streams.js';

function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Repeats an operation for as long as a non-blocking descriptor is not ready. */
function whenReady(operation: () => number): number {
  for (;;) {
    try {
      return operation();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code === 'EPIPE') throw new Exit(0);
      if (code !== 'EAGAIN' && code !== 'EINTR') throw error;
      pause(2);
    }
  }
}

export function readerOf(descriptor: number): Io['read'] {
  return (buffer) => whenReady(() => readSync(descriptor, buffer));
}

/** Blocking, so that it works from the middle of a computation. A closed pipe ends the run quietly. */
export const standardIo: Io = {
  read: readerOf(0),
  isTerminal: () => isatty(1),
  pause,
  write(channel, bytes) {
    for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(channel, bytes, done));
  },
};

/** The descriptors that stand in for a program's standard input and output. */
export interface Redirection {
  input: number;
  output: Channel;
}

export function redirectedIo({ input, output }: Redirection = { input: 0, output: 1 }): Io {
  return {
    ...standardIo,
    read: readerOf(input),
    isTerminal: () => isatty(output),
    write: (channel, bytes) => standardIo.write(channel === 1 ? output : channel, bytes),
  };
}

export function readAll(read: Io['read']): Uint8Array {
  const chunks: Uint8Array[] = [];
  for (;;) {
    const chunk = new Uint8Array(1 << 16);
    const count = read(chunk);
    if (count === 0) return Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, count));
  }
}
