import { print, printDiagnostics, STATUS } from '../../host/report.js';
import { checkProgram } from '../../pipeline/check.js';
import { type Diagnostic, InputError, type Source } from '../../source/diagnostic.js';
import type { Arguments } from '../options.js';
import { openProgram } from '../program.js';

async function diagnose(args: Arguments): Promise<{ diagnostics: Diagnostic[]; sources: Source[] }> {
  try {
    const { definition, source } = openProgram(args);
    return { diagnostics: (await checkProgram(definition, source, args.engine)).warnings, sources: [source] };
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export async function execute(args: Arguments): Promise<number> {
  const { diagnostics, sources } = await diagnose(args);
  if (args.json) {
    const shown = diagnostics.map(({ severity, code, message, file, line, column, subject = null }) => ({
      severity,
      code,
      message,
      file,
      line,
      column,
      subject,
    }));
    print(`${JSON.stringify({ diagnostics: shown }, null, 2)}\n`);
  } else printDiagnostics(diagnostics, sources);
  return diagnostics.some(({ severity }) => severity === 'error') ? STATUS.badInput : STATUS.success;
}
