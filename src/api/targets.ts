import { readAsset } from '../host/package.js';
import { NotCompilable } from '../ir/ir.js';
import type { Compilation } from '../pipeline/compilation.js';
import { TARGETS, targetText } from '../pipeline/targets.js';
import { alternatives, inputError, START, UsageError } from '../source/diagnostic.js';
import { calledIn } from '../targets/prolog.js';
import type { Target } from './types.js';

export function generateTarget(compilation: Compilation, target: Target): string {
  if (!TARGETS.includes(target)) throw new UsageError(`the target is ${alternatives(TARGETS)}, not '${target}'`);
  const { definition, source } = compilation.program;
  const refuse = (reason: string): never => {
    const message = `this program has no ${target} target, since ${reason}`;
    throw inputError({ ...source, text: '' }, START, 'unsupported', message);
  };
  if (definition.operations?.size && target !== 'prolog' && target !== 'dcg') {
    const hosted = [...calledIn(compilation.residual.program)].find((called) => definition.operations!.has(called));
    if (hosted) refuse(`it calls the host's ${hosted}; prolog and dcg work`);
  }
  try {
    return targetText(compilation, target, readAsset);
  } catch (error) {
    if (!(error instanceof NotCompilable)) throw error;
    return refuse(`${error.message}; prolog, dcg and js work`);
  }
}
