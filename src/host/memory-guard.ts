import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { LimitError, memoryMessage } from '../limits/errors.js';
import { BYTE_UNITS, describeBytes, limits } from '../limits/limits.js';
import { watch } from '../limits/resources.js';

/** V8 counts its space for young objects in its limit, and aborts the process some way before that is reached. */
const YOUNG_BYTES = 48 * BYTE_UNITS.M;
const SAFE_SHARE = 0.75;
/** With less than a tenth to spare after a collection, the time would all go into further ones. */
const LIVE_SHARE = 0.9;

/** How much of this thread's heap may be used. */
export function usableHeap(): number {
  return Math.floor((getHeapStatistics().heap_size_limit - YOUNG_BYTES) * SAFE_SHARE);
}

/** The size to ask of Node for a heap of which so many bytes are usable. */
export function heapMegabytesFor(bytes: number): number {
  return Math.ceil(bytes / SAFE_SHARE / BYTE_UNITS.M) + 1;
}

let collectGarbage: (() => void) | undefined;

function usedAfterCollection(): number {
  if (!collectGarbage) {
    setFlagsFromString('--expose-gc');
    collectGarbage = runInNewContext('gc') as () => void;
    setFlagsFromString('--no-expose-gc');
  }
  collectGarbage();
  return getHeapStatistics().used_heap_size;
}

export function memoryError(limit = limits.memory): LimitError {
  if (limit <= usableHeap()) return new LimitError(memoryMessage());
  return new LimitError(
    `out of memory: this needs more than ${describeBytes(usableHeap())}, the limit that Node's heap allows; ` +
      "--max-memory, or Node's own --max-old-space-size, raises it",
  );
}

function checkMemory(bytes: number, limit: number): void {
  const allowed = Math.min(limit, usableHeap());
  if (getHeapStatistics().used_heap_size + bytes <= allowed) return;
  if (bytes < allowed && usedAfterCollection() + bytes <= allowed * LIVE_SHARE) return;
  throw memoryError(limit);
}

/** From now on, work that needs too much memory ends with a LimitError. */
export function guardMemory(limit = limits.memory): void {
  watch.checkMemory = (bytes) => checkMemory(bytes, limit);
}
