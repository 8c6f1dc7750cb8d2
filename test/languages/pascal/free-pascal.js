import { join } from 'node:path';
import { execute, folderWith } from '../../support/cli.js';

/** What a program prints when Free Pascal has compiled it. Undefined if the compiler itself breaks down. */
export function freePascal(text, input = '') {
  const cwd = folderWith({ 'reference.pas': text });
  const compiler = execute('fpc', ['reference.pas'], { cwd });
  if (compiler.stdout.includes('Internal error')) return undefined;
  if (compiler.status !== 0) throw new Error(`${compiler.stdout}\n${text}`);
  return execute(join(cwd, 'reference'), [], { cwd, input, timeout: 20_000 }).stdout;
}
