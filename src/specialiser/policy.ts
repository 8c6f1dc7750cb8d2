import type { Predicate } from '../horn/clause.js';
import type { Callable, Term } from '../terms/term.js';
import type { Task } from './memo-table.js';
import type { Ancestor } from './steps.js';

export type Decision = { kind: 'unfold' | 'call' | 'residual' } | { kind: 'memo'; filter: Term[] };

export const UNFOLD: Decision = { kind: 'unfold' };

/** Decides what becomes of the calls of predicates that have no written annotation. */
export interface Policy {
  /** It compares a call with earlier ones, and wants to know what each unification left for run time implies. */
  readonly isOnline: boolean;
  /** Without `mayRun`, the goal could not be run at compile time, and `call` is no answer. */
  decide(
    predicate: Predicate,
    goal: Callable,
    ancestor: Ancestor | undefined,
    task: Task | undefined,
    mayRun: boolean,
  ): Decision;
  /** Whether the goals after a choice may be copied into its branches, to learn from each. */
  mayDuplicate(task: Task | undefined): boolean;
  /** Makes an argument of a predicate that it memoises dynamic. Returns false if that changes nothing. */
  generalise(predicate: Predicate, index: number): boolean;
}

/** The policy has changed, and specialisation must start again. */
export class Revision {}
