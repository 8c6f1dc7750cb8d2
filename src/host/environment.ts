import { existsSync, openSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Environment, Folder } from '../pipeline/driver.js';
import { Streams } from '../runtime/streams.js';
import { UsageError } from '../source/diagnostic.js';
import { readSource, withFile, writeAtomically } from './files.js';
import { readerOf, standardIo } from './streams.js';
import { isTerminal } from './terminal.js';

function openFolder(path: string): Folder {
  const root = withFile('read', path, () => realpathSync(path));
  if (!statSync(root).isDirectory()) throw new UsageError(`${path} is not a folder`);
  const inside = (name: string): string => {
    const file = join(path, name);
    if (dirname(existsSync(file) ? realpathSync(file) : join(root, name)) === root) return file;
    throw new UsageError(`${file} leads out of ${path}`);
  };
  return {
    read: (name) => (existsSync(inside(name)) ? readSource(inside(name)) : undefined),
    write: (name, text) => writeAtomically(inside(name), text),
  };
}

export function hostEnvironment(streams = new Streams(standardIo)): Environment {
  return {
    streams,
    interactive: isTerminal(0),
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
