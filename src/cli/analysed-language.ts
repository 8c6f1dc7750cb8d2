import type { Definition } from '../definition/definition.js';
import { loadDefinition } from '../host/definitions.js';
import { UsageError, withSources } from '../source/diagnostic.js';
import { Analysis, type EntryPattern } from '../specialiser/analysis/index.js';
import type { Type } from '../specialiser/analysis/types.js';
import { type Annotations, readAnnotations } from '../specialiser/annotations.js';
import type { Arguments } from './options/index.js';

/** A driver calls the entry with the program's tree first, and its results last. */
function entryPatterns({ manifest: { entry, outputs }, semantics }: Definition): EntryPattern[] {
  return [...semantics.program.values()]
    .filter(({ name, arity }) => name === entry && arity > 0)
    .map((predicate) => {
      const pattern = Array<Type>(predicate.arity).fill('dynamic').fill('free', -1);
      if (predicate.nonterminal) pattern.fill('free', -2 - outputs.length, -2);
      return { predicate, pattern: pattern.with(0, 'static') };
    });
}

/** The language that a command's one operand names. */
export function analyseLanguage({ words, lang, semantics }: Arguments): {
  definition: Definition;
  annotations: Annotations;
  analyse: () => Analysis;
} {
  const language = lang ?? words[0];
  if (language === undefined || words.length > Number(lang === undefined)) throw new UsageError('give one language');
  const definition = loadDefinition(language, semantics);
  const { program } = definition.semantics;
  try {
    const annotations = readAnnotations(definition.annotations, program);
    return { definition, annotations, analyse: () => new Analysis(program, annotations, entryPatterns(definition)) };
  } catch (error) {
    throw withSources(error, definition.sources);
  }
}
