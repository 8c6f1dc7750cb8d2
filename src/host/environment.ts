import { existsSync, openSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Environment, Folder } from '../pipeline/driver.js';
import { Streams } from '../runtime/streams.js';
import { START, UsageError, warningAt } from '../source/diagnostic.js';
import { withFile } from './file-errors.js';
import { readDecoded } from './files.js';
import { currentReading } from './reading.js';
import { readerOf, standardIo } from './streams.js';
import { isTerminal } from './terminal.js';
import { keepCopy, writeAtomically } from './writing.js';

function openFolder(path: string): Folder {
  const root = withFile('read', path, () => realpathSync(path));
  if (!statSync(root).isDirectory()) throw new UsageError(`${path} is not a folder`);
  const inside = (name: string): string => {
    const file = join(path, name);
    if (dirname(existsSync(file) ? realpathSync(file) : join(root, name)) === root) return file;
    throw new UsageError(`${file} leads out of ${path}`);
  };
  const inDoubt = new Set<string>();
  return {
    read(name) {
      if (!existsSync(inside(name))) return undefined;
      const { source, warning } = readDecoded(inside(name));
      if (warning) inDoubt.add(name);
      return source;
    },
    write(name, text) {
      const file = inside(name);
      if (inDoubt.delete(name)) {
        const message = `the file is saved as UTF-8; in case that guess was wrong, ${keepCopy(file)} has its old bytes`;
        currentReading().warn(warningAt(file, START, 'encoding', message), []);
      }
      // A U+FEFF that starts the text would be read back as a byte-order mark.
      writeAtomically(file, text.replace(/^\ufeff/, '$&$&'));
    },
  };
}

export function hostEnvironment(streams = new Streams(standardIo)): Environment {
  return {
    streams,
    interactive: isTerminal(0),
    encoding: currentReading().encoding,
    openFolder,
    openInput(path) {
      const read = readerOf(path === '-' ? 0 : withFile('read', path, () => openSync(path, 'r')));
      return (buffer) => {
        streams.flush();
        return withFile('read', path, () => read(buffer));
      };
    },
  };
}

/** For a program whose standard input no person types. */
export function detachedEnvironment(streams: Streams): Environment {
  return { ...hostEnvironment(streams), interactive: false };
}
