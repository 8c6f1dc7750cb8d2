import { DEEPEST_CALL } from '../runtime/fault.js';

export const MOST_PROCEDURES = 1 << 16;

/** The counts of one run. They are plain data, so that a thread can fill them in. */
export interface Counters {
  /** The steps so far, the depth of calls, and the steps at the last call or return. */
  clock: Float64Array;
  sites: Float64Array;
  /** Five for each procedure: calls, inclusive steps, own steps, calls under way, and when the outermost began. */
  procedures: Float64Array;
  /** Where the counts of each procedure under way start. Procedure 0 is the entry. */
  stack: Int32Array;
}

export interface Probes {
  $count(site: number, steps: number): void;
  $enter(procedure: number): void;
  $leave(): void;
}

export function createCounters(sites: number, memory: new (bytes: number) => ArrayBufferLike = ArrayBuffer): Counters {
  const reals = (count: number): Float64Array => new Float64Array(new memory(8 * count));
  return {
    clock: reals(3),
    sites: reals(sites),
    procedures: reals(5 * MOST_PROCEDURES),
    stack: new Int32Array(new memory(4 * (DEEPEST_CALL + 2))),
  };
}

/** This function also travels to another thread as text, so it may use no name from outside itself. */
export function createProbes({ clock, sites, procedures, stack }: Counters): Probes {
  return {
    $count(site, steps) {
      sites[site]++;
      clock[0] += steps;
    },
    $enter(procedure) {
      const now = clock[0];
      const depth = clock[1] | 0;
      const own = 5 * procedure;
      procedures[stack[depth] + 2] += now - clock[2];
      clock[2] = now;
      clock[1] = depth + 1;
      stack[depth + 1] = own;
      procedures[own]++;
      if (procedures[own + 3]++ === 0) procedures[own + 4] = now;
    },
    $leave() {
      const now = clock[0];
      const depth = clock[1] | 0;
      const own = stack[depth];
      procedures[own + 2] += now - clock[2];
      clock[2] = now;
      clock[1] = depth - 1;
      if (--procedures[own + 3] === 0) procedures[own + 1] += now - procedures[own + 4];
    },
  };
}

export interface ProcedureCounts {
  calls: number;
  /** From its start to its return, with those of its callees. A step within a recursion counts once. */
  inclusiveSteps: number;
  ownSteps: number;
}

/** The counts of the procedures numbered from 1, after ending the calls that an error or a halt left open. */
export function procedureCounts(counters: Counters, count: number): ProcedureCounts[] {
  const { $leave } = createProbes(counters);
  while (counters.clock[1] > 0) $leave();
  return Array.from({ length: count }, (_, index) => {
    const [calls, inclusiveSteps, ownSteps] = counters.procedures.subarray(5 * (index + 1));
    return { calls, inclusiveSteps, ownSteps };
  });
}
