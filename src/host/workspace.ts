import { realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { programCode } from '../definition/code.js';
import type { Workspace } from '../pipeline/driver.js';
import { UsageError } from '../source/diagnostic.js';
import { definitionFor } from './definitions.js';
import { readSource } from './files.js';
import { isPlainFile } from './named-files.js';

function isA(kind: 'isFile' | 'isDirectory', path: string): boolean {
  try {
    return statSync(path)[kind]();
  } catch {
    return false;
  }
}

/** The folders that hold a folder, written as it is: absolute, or from the working folder. */
function ancestorsOf(folder: string): string[] {
  const found: string[] = [];
  for (let inner = resolve(folder); dirname(inner) !== inner; inner = dirname(inner)) {
    found.push(isAbsolute(folder) ? dirname(inner) : relative('', dirname(inner)));
  }
  return found;
}

/** Imports are sought beside the importer, then in the given folders, then above the importer. */
export function hostWorkspace(importFolders: string[] = []): Workspace {
  const absent = importFolders.find((folder) => !isA('isDirectory', folder));
  if (absent !== undefined) throw new UsageError(`-I takes a folder, and ${absent} is none`);
  return {
    variable: (name) => process.env[name],
    identify: (file) => (isA('isFile', file) ? realpathSync(file) : file),
    find(paths, importer) {
      const folders = [dirname(importer), ...importFolders, ...ancestorsOf(dirname(importer))];
      return paths
        .flatMap((path) => (isAbsolute(path) ? [path] : folders.map((folder) => join(folder, path))))
        .find(isPlainFile);
    },
    open(file, language) {
      const source = readSource(
        file,
        file,
        programCode((read) => definitionFor(read, language)),
      );
      return { source, definition: definitionFor(source, language) };
    },
  };
}
