import {
  chmodSync,
  closeSync,
  constants,
  copyFileSync,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { prologCode } from '../horn/prolog-code.js';
import { BYTE_UNITS } from '../limits/limits.js';
import { watch } from '../limits/resources.js';
import { locatedIn } from '../pipeline/failures.js';
import { type CodeFinder, decodeSource } from '../source/decode.js';
import type { Source } from '../source/diagnostic.js';
import { fileError } from './file-errors.js';
import { isBundledFile } from './package-root.js';
import { currentReading } from './reading.js';
import { commit, replay } from './replay.js';
import { readAll } from './streams.js';

/** What is built from more bytes than this may fill the heap between two checks. */
const LARGE_FILE = 2 * BYTE_UNITS.M;

export function withFile<Result>(verb: 'read' | 'write', path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw fileError(verb, path, error);
  }
}

function readFile(path: string): Uint8Array {
  if (isBundledFile(path)) return readFileSync(path);
  const descriptor = openSync(path, 'r');
  try {
    // A named pipe gives its text only once.
    if (!fstatSync(descriptor).isFile()) commit();
    return readAll(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** `-` is the standard input. Gives the warning too, if the encoding is in doubt, but has passed it on. */
export function readDecoded(path: string, shownAs = path, codeOf?: CodeFinder): ReturnType<typeof decodeSource> {
  const file = path === '-' ? '<stdin>' : shownAs;
  const reading = currentReading();
  try {
    const bytes = withFile('read', path, () => (path === '-' ? (replay.input ??= readAll(0)) : readFile(path)));
    if (bytes.length > LARGE_FILE) watch.findRoom?.();
    const decoded = decodeSource(file, bytes, reading.encoding, codeOf);
    if (decoded.warning) reading.warn(decoded.warning, [decoded.source]);
    return decoded;
  } catch (error) {
    throw locatedIn({ file, text: '' }, error);
  }
}

export function readSource(path: string, shownAs = path, codeOf = prologCode): Source {
  return readDecoded(path, shownAs, codeOf).source;
}

export function makeFolder(path: string): void {
  withFile('write', path, () => mkdirSync(path, { recursive: true }));
}

/** Copies a file to NAME.orig, or to the first such name with a number that is free. Returns the copy's path. */
export function keepCopy(path: string): string {
  let copy = `${path}.orig`;
  for (let count = 2; lstatSync(copy, { throwIfNoEntry: false }); count++) copy = `${path}.${count}.orig`;
  if (commit()) withFile('write', copy, () => copyFileSync(path, copy, constants.COPYFILE_EXCL));
  return copy;
}

let unfinished: string | undefined;

/** For whoever stops a computation in which no `finally` then runs. */
export function removeUnfinishedFile(): void {
  if (unfinished !== undefined) rmSync(unfinished, { force: true });
  unfinished = undefined;
}

/** The old file stays whole until the new one is complete. */
export function writeAtomically(path: string, text: string): void {
  if (!commit()) return;
  withFile('write', path, () => {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) return writeFileSync(path, text);
    const target = old ? realpathSync(path) : path;
    // The target's name may have no room for more, and a container gives every run the same process number.
    unfinished = join(dirname(target), `.hls-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    try {
      writeFileSync(unfinished, text, { flag: 'wx', mode: old?.mode });
      if (old) chmodSync(unfinished, old.mode);
      renameSync(unfinished, target);
    } finally {
      removeUnfinishedFile();
    }
  });
}
