import {
  chmodSync,
  closeSync,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { locatedIn } from '../pipeline/failures.js';
import { decodeSource } from '../source/decode.js';
import { type Source, UsageError } from '../source/diagnostic.js';
import { isBundledFile } from './package-root.js';
import { commit, replay } from './replay.js';
import { readAll } from './streams.js';

const REASONS = new Map([
  ['ENOENT', 'no such file or folder'],
  ['EISDIR', 'it is a folder'],
  ['ENOTDIR', 'part of the path is not a folder'],
  ['EEXIST', 'a file has that name'],
  ['EACCES', 'permission denied'],
  ['ENOSPC', 'the disk is full'],
]);

/** Turns a failure of the file system into a message that names the file. */
export function withFile<Result>(verb: 'read' | 'write', path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new UsageError(`cannot ${verb} ${path}: ${REASONS.get(code) ?? message}`);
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

/** `-` is the standard input. */
export function readSource(path: string, shownAs = path): Source {
  const file = path === '-' ? '<stdin>' : shownAs;
  try {
    const bytes = withFile('read', path, () => (path === '-' ? (replay.input ??= readAll(0)) : readFile(path)));
    return decodeSource(file, bytes);
  } catch (error) {
    throw locatedIn({ file, text: '' }, error);
  }
}

export function makeFolder(path: string): void {
  withFile('write', path, () => mkdirSync(path, { recursive: true }));
}

/** The old file stays whole until the new one is complete. */
export function writeAtomically(path: string, text: string): void {
  if (!commit()) return;
  withFile('write', path, () => {
    const target = existsSync(path) ? realpathSync(path) : path;
    const old = statSync(target, { throwIfNoEntry: false });
    if (old && !old.isFile()) return writeFileSync(target, text);
    const temporary = `${target}.${process.pid}.tmp`;
    try {
      writeFileSync(temporary, text, { flag: 'wx' });
      if (old) chmodSync(temporary, old.mode);
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}
