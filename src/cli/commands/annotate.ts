import type { Definition } from '../../definition/definition.js';
import { loadDefinition } from '../../host/definitions.js';
import { print, STATUS } from '../../host/report.js';
import { InputError, UsageError } from '../../source/diagnostic.js';
import { Analysis, type EntryPattern } from '../../specialiser/analysis/index.js';
import { type PredicateReport, reportOn } from '../../specialiser/analysis/report.js';
import type { Type } from '../../specialiser/analysis/types.js';
import { readAnnotations } from '../../specialiser/annotations.js';
import type { Arguments } from '../options.js';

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

function layOut({ predicate, bindingTypes, clauses }: PredicateReport): string {
  const lines = clauses.flatMap(({ head, file, line, goals }) => [
    `  ${head}   % ${file}:${line}`,
    ...goals.map(({ goal, time, action, why }) => `      ${goal.padEnd(40)} ${time.padEnd(8)} ${action}: ${why}`),
  ]);
  return `${predicate}: ${bindingTypes.join(', ')}\n${lines.join('\n')}\n`;
}

export function execute({ words, lang, semantics, json }: Arguments): number {
  const language = lang ?? words[0];
  if (language === undefined || words.length > Number(lang === undefined)) throw new UsageError('give one language');
  const definition = loadDefinition(language, semantics);
  const { program } = definition.semantics;
  try {
    const annotations = readAnnotations(definition.annotations, program);
    const analysis = new Analysis(program, annotations, entryPatterns(definition));
    const predicates = reportOn(
      program,
      annotations,
      analysis,
      ({ clauses }) => !clauses[0].origin!.file.startsWith('semantics/lib/'),
    );
    print(json ? `${JSON.stringify({ predicates }, null, 2)}\n` : predicates.map(layOut).join('\n'));
    return STATUS.success;
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.diagnostics, definition.sources) : error;
  }
}
