import { join, sep } from 'node:path';

/** Found only when it is needed, as a generated program has no package around it. */
export const packageRoot: { path?: string } = {};

/** Whether a path that `packagePath` gave leads into the bundled definitions. */
export function isBundledFile(path: string): boolean {
  const root = packageRoot.path;
  return root !== undefined && ['semantics', 'grammars'].some((folder) => path.startsWith(join(root, folder, sep)));
}
