import { loadDefinition } from '../host/definitions.js';
import { optimiseAsUsual } from '../host/jit.js';
import { readingWith } from '../host/reading.js';
import { LoadedLanguage } from './language.js';
import { applyLimits } from './limits.js';
import { withOperations } from './operations.js';
import type { Answer, Input, Language, Limits, LoadOptions, QueryOptions } from './types.js';

export { InputError, UsageError } from '../source/diagnostic.js';
export type { Diagnostic, Source } from '../source/diagnostic.js';
export type * from './types.js';

applyLimits({});

/** Sets the limits for all later calls in this thread. One that is left out gets its default. */
export function setLimits(limits: Limits): void {
  applyLimits(limits);
}

const READING_METHODS = ['parse', 'check', 'interpret', 'run', 'specialise', 'compile', 'debug'] as const;

/** `language` is a bundled name, or the path of a definition's folder or file. */
export async function load(language: string, options: LoadOptions = {}): Promise<Language> {
  const definition = readingWith(options, () => loadDefinition(language, options.semantics));
  // Loading tunes V8 for a short command, which the host program is not.
  optimiseAsUsual();
  const loaded = new LoadedLanguage(withOperations(definition, options.operations ?? {}), options);
  for (const name of READING_METHODS) {
    const method = loaded[name].bind(loaded) as (...args: unknown[]) => unknown;
    Object.defineProperty(loaded, name, {
      value: (...args: unknown[]) => readingWith(options, () => method(...args)),
      writable: true,
      configurable: true,
    });
  }
  return loaded;
}

/** Answers an ADL-QL query over architectures. */
export async function query(text: Input, architectures: Input[], options: QueryOptions = {}): Promise<Answer[]> {
  const { answersTo } = await import('./architectures.js');
  return readingWith(options, () => answersTo(text, architectures, options)).finally(optimiseAsUsual);
}
