import { generateTarget } from '../../api/targets.js';
import { writeAtomically } from '../../host/files.js';
import { print, printError, STATUS } from '../../host/report.js';
import { NotCompilable } from '../../ir/ir.js';
import type { Compilation } from '../../pipeline/compilation.js';
import { listingText, residualText, type Target } from '../../pipeline/targets.js';
import { compile } from '../compilation.js';
import { type Arguments, libraryOptions } from '../options.js';
import { languageFor, openProgram } from '../program.js';

function overview(compilation: Compilation): string {
  const residual = `% Residual code\n\n${residualText(compilation)}`;
  try {
    return `${residual}\n; Assembly listing\n\n${listingText(compilation)}`;
  } catch (error) {
    if (!(error instanceof NotCompilable)) throw error;
    return `${residual}\n; Assembly listing\n\n; There is none, since ${error.message}. The residual code runs on the native engine.\n`;
  }
}

export async function execute(args: Arguments): Promise<number> {
  const target = args.target as Target | undefined;
  if (!args.validate && (args.set ?? args.inputs ?? args.maxSteps) !== undefined) {
    printError('hls: warning: a compiled program takes its inputs when it runs; here only --validate uses them');
  }
  if (args.library) return (await import('../library.js')).compileLibrary(args);
  const { definition, source } = openProgram(args);
  const language = languageFor(args, definition, { compile });
  const { compilation, text } = await language.compiled(
    source,
    { ...libraryOptions(args), set: {} },
    (compilation) => ({
      compilation,
      text: target ? generateTarget(compilation, target) : overview(compilation),
    }),
  );
  if (args.validate) {
    const { validateCompilation } = await import('../validation.js');
    if (!(await validateCompilation(compilation, args, target === 'c' ? text : undefined))) return STATUS.badInput;
  }
  if (args.output === undefined || args.output === '-') print(text);
  else writeAtomically(args.output, text);
  return STATUS.success;
}
