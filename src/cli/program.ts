import type { Definition } from '../definition/definition.js';
import { definitionFor } from '../host/definitions.js';
import { readSource } from '../host/files.js';
import { importModule } from '../host/modules.js';
import { printDiagnostics } from '../host/report.js';
import { hostWorkspace } from '../host/workspace.js';
import type { Request } from '../languages/driver.js';
import { loadDriver, programText } from '../languages/drivers.js';
import { readSettings } from '../languages/settings.js';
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

/** With `alone`, no other file is read. */
export function openProgram(args: Arguments, { alone = false } = {}): { definition: Definition; source: Source } {
  const { language, file } = operandsOf(args);
  const source = readSource(file);
  const definition = definitionFor(source, language, args.semantics);
  const workspace = alone ? undefined : hostWorkspace(args.importFolder);
  return { definition, source: programText(definition.manifest.driver, source, workspace) };
}

async function requestOf({ goal, set = [], impl }: Arguments, { manifest }: Definition): Promise<Request> {
  const stray = goal === undefined ? impl !== undefined && 'impl' : 'goal';
  if (stray && !(await loadDriver(manifest.driver)).accepts.includes('goal')) {
    throw new UsageError(`--${stray} does not apply to ${manifest.name}`);
  }
  const implementations = impl === undefined ? undefined : { ...readSource(impl), exports: await importModule(impl) };
  return { goal, given: [...readSettings(set).keys()], implementations };
}

export async function prepareProgram(
  args: Arguments,
  { definition, source } = openProgram(args),
): Promise<PreparedProgram> {
  const program = await checkProgram(definition, source, args.engine);
  printDiagnostics(program.warnings, [source]);
  const [workspace, request] = [hostWorkspace(args.importFolder), await requestOf(args, definition)];
  const prepared = await prepare(program, { engine: args.engine, workspace, request });
  if (prepared.linked) printDiagnostics(prepared.linked.diagnostics, prepared.linked.sources);
  return prepared;
}
