import { readAsset } from '../host/package.js';
import type { Compilation } from '../pipeline/compilation.js';
import { compiledText, missingTarget, TARGETS } from '../pipeline/targets.js';
import { UsageError } from '../source/diagnostic.js';
import { alternatives } from '../source/wording.js';
import { calledIn } from '../targets/prolog.js';
import type { Target } from './types.js';

export function generateTarget(compilation: Compilation, target: Target): string {
  if (!TARGETS.includes(target)) throw new UsageError(`the target is ${alternatives(TARGETS)}, not '${target}'`);
  const { definition, source } = compilation.program;
  if (definition.operations?.size && target !== 'prolog' && target !== 'dcg') {
    const hosted = [...calledIn(compilation.residual.program)].find((called) => definition.operations!.has(called));
    if (hosted) throw missingTarget(source, target, `it calls the host's ${hosted}; prolog and dcg work`);
  }
  return compiledText(compilation, target, readAsset);
}
