import type { Origin, Program } from '../horn/clause.js';
import { definitionError } from '../horn/consult.js';
import { describeGoal } from '../horn/describe.js';
import { START } from '../source/diagnostic.js';
import { argsOf, type Callable, indicatorOf, type Term } from '../terms/term.js';
import { writeTerm } from '../terms/write.js';
import type { Annotation } from './annotations.js';
import { MOST_STATIC_ANSWERS } from './static-calls.js';
import type { CallStep } from './steps.js';

/** Past one of these, specialisation is taken to be endless. */
export interface Limits {
  unfoldings: number;
  /** Residual conditionals within each other. */
  nesting: number;
  /** Of one memoised predicate. */
  versions: number;
  /** The same where the analysis chose to memoise it, and will then make an argument dynamic. */
  automaticVersions: number;
  staticSteps: number;
}

/** Generous for any definition whose work is in proportion to a program of `size` characters. */
export function limitsFor(size: number): Limits {
  return {
    unfoldings: 1_000_000 + 500 * size,
    nesting: 900,
    versions: 20_000 + size,
    automaticVersions: 1000 + size,
    staticSteps: 20_000_000 + 5000 * size,
  };
}

/** With something to fall back on, it is better to give up soon. */
export function impatient(limits: Limits): Limits {
  const { automaticVersions } = limits;
  return {
    ...limits,
    unfoldings: 25 * automaticVersions + limits.unfoldings / 100,
    nesting: 60,
    versions: 2 * automaticVersions,
  };
}

/** The calls whose unfolding led to a goal, innermost first. */
export interface Ancestor {
  goal: Callable;
  /** For an online policy: what was known of the arguments at the call. */
  shapes?: Term[];
  parent: Ancestor | undefined;
}

const RECENT_ANCESTORS = 600;

/** The errors that a definition's annotations can cause. */
export class Complaints {
  constructor(private readonly program: Program) {}

  misfit(goal: Callable, step: CallStep, annotation: Annotation | undefined, filter: Term[], index: number): Error {
    const [type, value] = [filter[index], argsOf(goal)[index]].map(show);
    return this.at(step, annotation, `argument ${index + 1} of ${this.show(goal)} must be ${type}, but is ${value}`);
  }

  dynamicCall(goal: Callable, step: CallStep, annotation: Annotation): Error {
    return this.at(step, annotation, `${this.show(goal)} is annotated call, but holds a value known only at run time`);
  }

  endlessCall(goal: Callable, step: CallStep, annotation: Annotation | undefined): Error {
    return this.at(
      step,
      annotation,
      `the static call ${this.show(goal)} does not end, or has over ${MOST_STATIC_ANSWERS} answers`,
    );
  }

  endlessMemo(goal: Callable, step: CallStep, annotation: Annotation | undefined): Error {
    const advice = 'make the argument that keeps changing dynamic';
    return this.at(step, annotation, `specialisation does not end: ${this.show(goal)} is always new; ${advice}`);
  }

  brokenPromise(goal: Callable, annotation: Annotation, index: number): Error {
    const problem = `argument ${index + 1} of ${this.show(goal)} does not keep the static parts of its like/1`;
    return definitionError(annotation.origin, `wrong annotation: ${problem}`);
  }

  /** The rarest predicate that recurs is the one that goes round the whole cycle. */
  endlessUnfolding(innermost: Ancestor | undefined): Error {
    const calls = new Map<string, Callable[]>();
    for (
      let ancestor = innermost, count = 0;
      ancestor && count < RECENT_ANCESTORS;
      ancestor = ancestor.parent, count++
    ) {
      const indicator = indicatorOf(ancestor.goal);
      calls.set(indicator, [...(calls.get(indicator) ?? []), ancestor.goal]);
    }
    const byRarity = [...calls.values()].sort((left, right) => left.length - right.length);
    const [goal] = byRarity.find(({ length }) => length > 2) ?? byRarity.at(-1) ?? ['true'];
    const origin = this.program.get(indicatorOf(goal))?.clauses[0].origin ?? UNKNOWN;
    return definitionError(origin, `specialisation does not end: ${this.show(goal)} keeps unfolding; annotate it memo`);
  }

  private at({ clause }: CallStep, annotation: Annotation | undefined, problem: string): Error {
    const where = clause ? `in this clause of ${indicatorOf(clause.head)}, ` : '';
    const error = definitionError(clause?.origin ?? annotation?.origin ?? UNKNOWN, where + problem);
    if (annotation) error.diagnostics[0].notes = [`  annotated at ${annotation.origin.file}:${annotation.origin.line}`];
    return error;
  }

  private show(goal: Callable): string {
    return describeGoal(goal, this.program);
  }
}

const UNKNOWN: Origin = { file: 'the definition', ...START };

function show(term: Term): string {
  return writeTerm(term, { depth: 4, nameVariable: () => '_' });
}
