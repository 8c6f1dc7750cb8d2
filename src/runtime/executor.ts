import type { Term } from '../terms/term.js';

/** Calls a program's entries, whether an engine interprets it or it was compiled. Throws a Fault at an error. */
export interface Executor {
  call(entry: string, inputs: Term[]): Term[];
}
