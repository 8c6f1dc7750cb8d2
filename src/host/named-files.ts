import { realpathSync, statSync } from 'node:fs';
import { basename, extname } from 'node:path';

/**
 * Whether hls may open a path that it has not from the user, but from a definition, a program or a folder's listing.
 * Those may come with links, which are followed only to a regular file of the kind that the name says.
 */
export function isPlainFile(path: string): boolean {
  try {
    const kindOf = (file: string): string => (extname(file) || basename(file)).toLowerCase();
    return statSync(path).isFile() && kindOf(realpathSync(path)) === kindOf(path);
  } catch {
    return false;
  }
}
