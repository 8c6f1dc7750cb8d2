import { existsSync, statSync } from 'node:fs';
import { bundledNames, loadDefinition } from '../../host/definitions.js';
import { print, printDiagnostics, printError, STATUS } from '../../host/report.js';
import type { Findings } from '../../pipeline/driver.js';
import { InputError } from '../../source/diagnostic.js';
import type { Arguments } from '../options/index.js';
import { languageFor, openProgram } from '../program.js';

/** The definition to check, if no program is given. */
function loneDefinition({ words, lang }: Arguments): string | undefined {
  if (words.length === 0) return lang;
  if (words.length > 1 || lang !== undefined) return undefined;
  const [name] = words;
  if (!existsSync(name)) return bundledNames().includes(name) ? name : undefined;
  return statSync(name).isDirectory() || /\.(pl|json|e?bnf|ne)$/i.test(name) ? name : undefined;
}

async function diagnose(args: Arguments): Promise<Findings> {
  try {
    const lone = loneDefinition(args);
    if (lone === undefined) {
      const { definition, source } = openProgram(args);
      return await languageFor(args, definition).findings(source, args);
    }
    const definition = loadDefinition(lone, args.semantics);
    return { diagnostics: await languageFor(args, definition).checkDefinition(), sources: definition.sources };
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export async function execute(args: Arguments): Promise<number> {
  const { diagnostics, sources, scope } = await diagnose(args);
  if (args.json) {
    const shown = diagnostics.map(({ severity, code, message, file, line, column, subject = null, witness }) => ({
      severity,
      code,
      message,
      file,
      line,
      column,
      subject,
      witness,
    }));
    print(`${JSON.stringify({ diagnostics: shown, scope }, null, 2)}\n`);
  } else {
    printDiagnostics(diagnostics, sources);
    if (scope) printError(`hls: ${scope}`);
  }
  return diagnostics.some(({ severity }) => severity === 'error') ? STATUS.badInput : STATUS.success;
}
