import { hostWorkspace } from '../../host/workspace.js';
import { print, printDiagnostics, printError, STATUS } from '../../host/report.js';
import type { Findings } from '../../languages/driver.js';
import { loadDriver } from '../../languages/drivers.js';
import { checkProgram } from '../../pipeline/check.js';
import { locatedIn } from '../../pipeline/failures.js';
import { InputError } from '../../source/diagnostic.js';
import type { Arguments } from '../options.js';
import { openProgram } from '../program.js';

async function diagnose(args: Arguments): Promise<Findings> {
  try {
    const { definition, source } = openProgram(args);
    const program = await checkProgram(definition, source, args.engine);
    const driver = await loadDriver(definition.manifest.driver);
    const found = await driver
      .analyse?.(program, { engine: args.engine, workspace: hostWorkspace(args.importFolder) })
      .catch((error: unknown) => {
        throw locatedIn(source, error);
      });
    return {
      diagnostics: [...program.warnings, ...(found?.diagnostics ?? [])],
      sources: [source, ...(found?.sources ?? [])],
      scope: found?.scope,
    };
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
