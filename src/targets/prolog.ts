import { isStoreOperation } from '../algebra/store.js';
import type { Program } from '../horn/clause.js';
import { forEachCall } from '../horn/clause.js';
import { printClause } from '../horn/print.js';
import type { GoalKinds } from '../horn/rule-form.js';
import { neverSucceeds } from '../specialiser/effects.js';
import { indicatorOf } from '../terms/term.js';

/** Clauses as text: `dcg` hides the state of nonterminals. Only the predicates of `shown` are written. */
export function printProgram(shown: Program, whole: Program, notation: 'prolog' | 'dcg'): string {
  const kinds: GoalKinds = { takesState: (goal) => takesState(indicatorOf(goal), whole), neverSucceeds };
  return [...shown.values()]
    .map(({ clauses }) => clauses.map((clause) => printClause(clause, notation === 'dcg' ? kinds : undefined)).join(''))
    .join('\n');
}

function takesState(indicator: string, program: Program): boolean {
  return program.get(indicator)?.nonterminal === true || isStoreOperation(indicator, program);
}

/** The predicates that a program calls. */
export function calledIn(program: Program): Set<string> {
  const called = new Set<string>();
  for (const { body } of [...program.values()].flatMap(({ clauses }) => clauses)) {
    forEachCall(body, ({ goal }) => called.add(indicatorOf(goal)));
  }
  return called;
}
