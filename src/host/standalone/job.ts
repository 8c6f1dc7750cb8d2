import { limits } from '../../limits/limits.js';
import type { Runner, RunOptions } from '../../pipeline/driver.js';
import { readSettings } from '../../languages/settings.js';
import type { Executor } from '../../runtime/executor.js';
import { Streams } from '../../runtime/streams.js';
import type { Job } from '../threads/deep-stack.js';
import { hostEnvironment } from '../environment.js';
import { guardMemory } from '../memory-guard.js';
import { reportFailure } from '../report.js';
import { redirectedIo } from '../streams.js';
import { supervise } from '../supervise.js';

/** What a driver's `run.ts` exports. */
export interface DriverRuntime {
  run: Runner<unknown>;
  standaloneOptions?: Partial<RunOptions>;
}

export type Start<Program> = (job: Omit<Job, 'options'>, program: Program) => void;

export function doJob({ run }: DriverRuntime, job: Job, executorOn: (streams: Streams) => Executor): number {
  Object.assign(limits, job.limits);
  guardMemory();
  const environment = hostEnvironment(new Streams(redirectedIo(job.redirection), job.outputMemory));
  const body = (): void => run(job.signature, executorOn(environment.streams), job.options, environment);
  try {
    // Ctrl-C reaches the main thread only, which shares the output of any other.
    return supervise(job.source, environment, body, job.outputMemory && ((action) => action()));
  } catch (error) {
    return reportFailure(error);
  }
}

/** Runs a generated program with the `name=value` words of its command line, and sets the exit status. */
export function asCommand(driver: DriverRuntime, run: (options: RunOptions) => number | Promise<number>): void {
  void Promise.resolve()
    .then(() => run({ ...driver.standaloneOptions, settings: readSettings(process.argv.slice(2)) }))
    .catch(reportFailure)
    .then((status) => (process.exitCode = status));
}
