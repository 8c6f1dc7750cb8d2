import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { decodeSource } from '../source/decode.js';
import { type Source, UsageError } from '../source/diagnostic.js';
import { readAll, standardIo } from './streams.js';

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

/** `-` is the standard input. */
export function readSource(path: string, shownAs = path): Source {
  if (path === '-') return decodeSource('<stdin>', readAll(standardIo.read));
  return decodeSource(
    shownAs,
    withFile('read', path, () => readFileSync(path)),
  );
}

export function makeFolder(path: string): void {
  withFile('write', path, () => mkdirSync(path, { recursive: true }));
}

/** The old file stays whole until the new one is complete. */
export function writeAtomically(path: string, text: string): void {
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
