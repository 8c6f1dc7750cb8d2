import { setFlagsFromString } from 'node:v8';

// Node 20 starts optimising after a few milliseconds, which adds half again to the CPU time of a small compilation and
// never pays there. Later versions have a cheaper middle tier, and not this flag.
const HAS_BUDGET = process.versions.v8.startsWith('11.');
const DEFAULT_BUDGET = 67_584;
const PATIENT_BUDGET = 2_000_000;

function setBudget(bytes: number): void {
  if (HAS_BUDGET) setFlagsFromString(`--interrupt-budget=${bytes}`);
}

export function optimiseLater(): void {
  setBudget(PATIENT_BUDGET);
}

/** Code caches, Node's own included, are valid only under the default. */
export function optimiseAsUsual(): void {
  setBudget(DEFAULT_BUDGET);
}
