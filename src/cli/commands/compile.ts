import { writeAtomically } from '../../host/files.js';
import { readAsset } from '../../host/package.js';
import { print, printError, STATUS } from '../../host/report.js';
import { NotCompilable } from '../../ir/ir.js';
import type { Compilation } from '../../pipeline/compilation.js';
import { listingText, residualText, type Target, targetText } from '../../pipeline/targets.js';
import { inputError, START } from '../../source/diagnostic.js';
import { compile } from '../compilation.js';
import type { Arguments } from '../options.js';
import { prepareProgram } from '../program.js';

function overview(compilation: Compilation): string {
  const residual = `% Residual code\n\n${residualText(compilation)}`;
  try {
    return `${residual}\n; Assembly listing\n\n${listingText(compilation)}`;
  } catch (error) {
    if (!(error instanceof NotCompilable)) throw error;
    return `${residual}\n; Assembly listing\n\n; There is none, since ${error.message}. The residual code runs on the native engine.\n`;
  }
}

function generate(compilation: Compilation, target: Target | undefined): string {
  try {
    return target ? targetText(compilation, target, readAsset) : overview(compilation);
  } catch (error) {
    if (!(error instanceof NotCompilable)) throw error;
    const message = `this program has no ${target} target, since ${error.message}; prolog, dcg and js work`;
    throw inputError({ ...compilation.program.source, text: '' }, START, 'unsupported', message);
  }
}

export async function execute(args: Arguments): Promise<number> {
  const target = args.target as Target | undefined;
  if (!args.validate && (args.set ?? args.inputs ?? args.maxSteps) !== undefined) {
    printError('hls: warning: a compiled program takes its inputs when it runs; here only --validate uses them');
  }
  if (args.library) return (await import('../library.js')).compileLibrary(args);
  const program = await prepareProgram({ ...args, set: undefined });
  const { compilation, text } = compile(program, (compilation) => ({
    compilation,
    text: generate(compilation, target),
  }));
  if (args.validate) {
    const { validateCompilation } = await import('../validation.js');
    if (!(await validateCompilation(compilation, args, target === 'c' ? text : undefined))) return STATUS.badInput;
  }
  if (args.output === undefined || args.output === '-') print(text);
  else writeAtomically(args.output, text);
  return STATUS.success;
}
