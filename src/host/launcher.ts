import { createRequire } from 'node:module';
import { join } from 'node:path';
import { evaluateFile } from './cached-script.js';

export { writeCodeCaches } from './cached-script.js';

interface Command {
  main(words: string[]): Promise<number>;
}

/** Loads the bundle of `cli/main.ts`, which the build wraps as a function. */
export function loadCommand(): Command {
  const path = join(__dirname, 'hls.js');
  const module = { exports: {} };
  (evaluateFile(path) as (...args: unknown[]) => void)(module, createRequire(path), path, (url: string) => import(url));
  return module.exports as Command;
}
