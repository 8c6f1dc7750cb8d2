import type { Environment } from '../pipeline/driver.js';
import { locatedIn } from '../pipeline/failures.js';
import type { Source } from '../source/diagnostic.js';
import { interruptibly } from './interrupt.js';
import { STATUS } from './report.js';
import { removeUnfinishedFile } from './writing.js';

/** Runs a program. However that ends, its output so far is written before anything else is. */
export function supervise(
  source: Source,
  { streams }: Environment,
  run: () => void,
  guard = interruptibly<void>,
): number {
  try {
    guard(run);
    return STATUS.success;
  } catch (error) {
    throw locatedIn(source, error);
  } finally {
    removeUnfinishedFile();
    streams.flush();
  }
}
