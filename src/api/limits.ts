import { guardMemory } from '../host/memory-guard.js';
import { DEFAULT_LIMITS, limits } from '../limits/limits.js';
import { UsageError } from '../source/diagnostic.js';
import type { Limits } from './types.js';

const NAMES = ['fileSize', 'nesting', 'memory', 'staticSteps', 'unfoldings'];

export function applyLimits(given: Limits): void {
  const chosen = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of chosen) {
    if (!NAMES.includes(name)) throw new UsageError(`unknown limit '${name}'; the limits are ${NAMES.join(', ')}`);
    if (!Number.isSafeInteger(value) || value < 1) throw new UsageError(`the limit ${name} is a whole number from 1`);
  }
  Object.assign(limits, { staticSteps: undefined, unfoldings: undefined }, DEFAULT_LIMITS, Object.fromEntries(chosen));
  // The heap also holds the host program's data, so only the host can set a lower bound on it than Node does.
  guardMemory(given.memory ?? Infinity);
}
