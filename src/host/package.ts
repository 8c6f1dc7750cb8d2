import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'semantics', 'lib'))) folder = dirname(folder);
  return folder;
}

// Found only when it is needed, as a generated compiler has no package around it.
let root: string | undefined;

export function packagePath(...parts: string[]): string {
  return join((root ??= findRoot()), ...parts);
}

/** One of the files that go into generated programs. */
export function readAsset(name: string): string {
  return readPackageFile(join('dist', 'assets', name));
}

export function readPackageFile(name: string): string {
  return readFileSync(packagePath(name), 'utf8');
}
