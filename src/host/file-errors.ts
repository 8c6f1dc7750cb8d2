import { UsageError } from '../source/diagnostic.js';

const REASONS = new Map([
  ['ENOENT', 'no such file or folder'],
  ['EISDIR', 'it is a folder'],
  ['ENOTDIR', 'part of the path is not a folder'],
  ['EEXIST', 'a file has that name'],
  ['EACCES', 'permission denied'],
  ['ENOSPC', 'the disk is full'],
  ['EFBIG', 'the file would be larger than allowed'],
  ['EROFS', 'the disk is read-only'],
  ['ENAMETOOLONG', 'the name is too long'],
]);

/** A failure of the file system, as a message that names the file. Any other error comes back as it is. */
export function fileError(verb: 'read' | 'write', path: string, error: unknown): unknown {
  const { code, message } = error as NodeJS.ErrnoException;
  return code === undefined ? error : new UsageError(`cannot ${verb} ${path}: ${REASONS.get(code) ?? message}`);
}
