import type { Compilation } from '../../pipeline/compilation.js';
import { runtimeText } from '../../pipeline/targets.js';
import { type Job, runOnDeepStack } from './deep-stack.js';
import { readAsset } from '../package.js';

/** Runs a compilation's JavaScript as a generated program would run it. Returns the exit status. */
export function runInThread(
  { program }: Compilation,
  code: string,
  job: Omit<Job, 'source' | 'signature'>,
): Promise<number> {
  const { source, signature, definition } = program;
  const runtime = `function (require) {\n${runtimeText(definition.manifest.driver, true, readAsset)}\n}`;
  return runOnDeepStack(runtime, `function (runtime, helpers) {\n${code}\n}`, { ...job, source, signature });
}
