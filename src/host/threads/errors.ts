import { LimitError } from '../../limits/errors.js';
import { memoryError } from '../memory-guard.js';

/** A thread's lack of memory as a LimitError. Any other error comes back as it is. */
export function explainedThreadError(error: unknown): unknown {
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  if (code === 'ERR_WORKER_OUT_OF_MEMORY') return memoryError();
  if (code !== 'ERR_WORKER_INIT_FAILED') return error;
  return new LimitError('out of memory: the system grants no thread with a large stack; see ulimit -v');
}
