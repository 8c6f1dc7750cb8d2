import { loadDefinition } from '../host/definitions.js';
import { optimiseAsUsual } from '../host/jit.js';
import { readingWith } from '../host/reading.js';
import { UsageError } from '../source/diagnostic.js';
import { LoadedLanguage } from './language.js';
import { applyLimits } from './limits.js';
import { withOperations } from './operations.js';
import type { Answer, Input, Language, Limits, LoadOptions, QueryOptions } from './types.js';

export { InputError, UsageError } from '../source/diagnostic.js';
export type { Diagnostic, Source } from '../source/diagnostic.js';
export type * from './types.js';

applyLimits({});

/** Sets the limits for all later calls in this thread. One that is left out gets its default. */
export function setLimits(limits: Limits = {}): void {
  checkedOptions(limits);
  applyLimits(limits);
}

const READING_METHODS = ['parse', 'check', 'interpret', 'run', 'specialise', 'compile', 'debug'] as const;

function checkedOptions(options: unknown = {}): unknown {
  if (typeof options === 'object' && options !== null) return options;
  throw new UsageError(`the options are an object, not ${String(options)}`);
}

/** `language` is a bundled name, or the path of a definition's folder or file. */
export async function load(language: string, options: LoadOptions = {}): Promise<Language> {
  if (typeof language !== 'string') throw new UsageError('a language is a bundled name, or a path');
  checkedOptions(options);
  const definition = readingWith(options, () => loadDefinition(language, options.semantics));
  // Loading tunes V8 for a short command, which the host program is not.
  optimiseAsUsual();
  const loaded = new LoadedLanguage(withOperations(definition, options.operations ?? {}), options);
  for (const name of READING_METHODS) {
    const method = loaded[name].bind(loaded) as (...args: unknown[]) => unknown;
    Object.defineProperty(loaded, name, {
      value: async (...args: unknown[]) => {
        const at = name === 'compile' ? 2 : 1;
        args[at] = checkedOptions(args[at]);
        return readingWith(options, () => method(...args));
      },
      writable: true,
      configurable: true,
    });
  }
  return loaded;
}

/** Answers an ADL-QL query over architectures. */
export async function query(text: Input, architectures: Input[], options: QueryOptions = {}): Promise<Answer[]> {
  if (!Array.isArray(architectures)) throw new UsageError('the architectures are an array');
  checkedOptions(options);
  const { answersTo } = await import('./architectures.js');
  return readingWith(options, () => answersTo(text, architectures, options)).finally(optimiseAsUsual);
}
