import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { packageRoot } from './package-root.js';

function findRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'semantics', 'lib'))) folder = dirname(folder);
  return folder;
}

export function packagePath(...parts: string[]): string {
  return join((packageRoot.path ??= findRoot()), ...parts);
}

/** One of the files that go into generated programs. */
export function readAsset(name: string): string {
  return readPackageFile(join('dist', 'assets', name));
}

export function readPackageFile(name: string): string {
  return readFileSync(packagePath(name), 'utf8');
}
