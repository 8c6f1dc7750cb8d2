import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { bundledManifest, bundledNames } from '../../host/definitions.js';
import { withFile } from '../../host/file-errors.js';
import { packagePath, readPackageFile } from '../../host/package.js';
import { print, STATUS } from '../../host/report.js';
import { writeAtomically } from '../../host/writing.js';
import { UsageError } from '../../source/diagnostic.js';
import { quoteAtom } from '../../terms/write.js';
import type { Arguments } from '../options/index.js';

const TEMPLATE = 'starter';
/** These extensions mean something else in a definition's folder. */
const TAKEN = /^(pl|json|in|out|err|set|asm|e?bnf|ne)$/i;

export function execute({ words }: Arguments): number {
  if (words.length !== 1) throw new UsageError("give the new language's name, as in 'hls new tiny'");
  const [folder] = words;
  const name = basename(resolve(folder));
  if (!/^\p{L}[\p{L}\d_-]*$/u.test(name)) {
    throw new UsageError(`a language's name is a letter followed by letters, digits, - and _, not '${name}'`);
  }
  const isBundled = (other: string): boolean =>
    other === name || bundledManifest(other).extensions.includes(`.${name.toLowerCase()}`);
  if (TAKEN.test(name) || bundledNames().some(isBundled)) {
    throw new UsageError(`hls already uses '${name}' for a language or a kind of file; choose another name`);
  }
  withFile('write', folder, () => {
    if (existsSync(folder) && readdirSync(folder).length > 0)
      throw new UsageError(`${folder} exists, and is not empty`);
    mkdirSync(folder, { recursive: true });
  });
  for (const file of readdirSync(packagePath('examples', TEMPLATE))) {
    const path = join(folder, file.replace(TEMPLATE, name));
    const text = readPackageFile(join('examples', TEMPLATE, file));
    writeAtomically(path, text.replace(`language(${TEMPLATE})`, `language(${quoteAtom(name)})`));
    print(`${path}\n`);
  }
  print(`\nTry: hls run ${join(folder, `example.${name}`)}\n     hls test ${folder}\n`);
  return STATUS.success;
}
