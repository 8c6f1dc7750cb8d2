import type { Definition } from '../definition/definition.js';
import { definitionFor } from '../host/definitions.js';
import { readSource } from '../host/files.js';
import { printDiagnostics } from '../host/report.js';
import { hostWorkspace } from '../host/workspace.js';
import { checkProgram } from '../pipeline/check.js';
import { prepare, type PreparedProgram } from '../pipeline/prepare.js';
import { type Source, UsageError } from '../source/diagnostic.js';
import type { Arguments } from './options.js';

/** The operands `[LANG] FILE`. */
export function operandsOf({ words, lang }: Arguments): { language?: string; file: string } {
  if (words.length === 0) throw new UsageError('give a file, or - for the standard input');
  if (words.length > 2) throw new UsageError(`expected a language and a file, found ${words.length} operands`);
  if (words.length === 2 && lang !== undefined) throw new UsageError('the language is given twice');
  return { language: words.length === 2 ? words[0] : lang, file: words.at(-1)! };
}

export function openProgram(args: Arguments): { definition: Definition; source: Source } {
  const { language, file } = operandsOf(args);
  const source = readSource(file);
  return { definition: definitionFor(source, language, args.semantics), source };
}

export async function prepareProgram(
  args: Arguments,
  { definition, source } = openProgram(args),
): Promise<PreparedProgram> {
  const program = await checkProgram(definition, source, args.engine);
  printDiagnostics(program.warnings, [source]);
  const prepared = await prepare(program, { engine: args.engine, workspace: hostWorkspace(args.importFolder) });
  if (prepared.linked) printDiagnostics(prepared.linked.diagnostics, prepared.linked.sources);
  return prepared;
}
