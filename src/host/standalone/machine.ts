import { compiledExecutor, type CompiledProgram } from '../../runtime/compiled.js';
import { type Job, runOnDeepStack } from '../threads/deep-stack.js';
import { asCommand, doJob, type DriverRuntime, type Start } from './job.js';

interface MachineProgram {
  program: CompiledProgram;
  hlsRuntime: () => unknown;
  recursive: boolean;
}

/** The runtime of a generated JavaScript program that was compiled through the IR. */
export function runtimeFor(driver: DriverRuntime): {
  start: Start<MachineProgram>;
  work: (job: Job, program: CompiledProgram) => number;
} {
  function work(job: Job, program: CompiledProgram): number {
    return doJob(driver, job, (streams) => compiledExecutor(program, streams));
  }
  const start: Start<MachineProgram> = (job, { program, hlsRuntime, recursive }) =>
    asCommand(driver, (options) =>
      recursive
        ? runOnDeepStack(String(hlsRuntime), String(program), { ...job, options })
        : work({ ...job, options }, program),
    );
  return { start, work };
}
