import type { Body, Clause, Predicate, Program } from '../horn/clause.js';
import { mapCalls } from '../horn/clause.js';
import { reachable } from '../horn/reachable.js';
import { copyTerm, someVariable } from '../terms/copy.js';
import { type Callable, callable, deref, indicatorOf, isStruct, NIL, struct, type Term, Var } from '../terms/term.js';
import type { Procedure } from './memo-table.js';

/** Its one clause never matches, so an engine notes the call just as it would have noted the stuck goal. */
const STUCK: Predicate = {
  name: 'stuck',
  arity: 2,
  nonterminal: false,
  clauses: [{ head: struct('stuck', NIL, NIL), body: [] }],
};

function headOf({ name, parameters }: Procedure): Callable {
  return callable(name, parameters);
}

/** One branch of a choice as a clause, with its first unifications in the head, where indexing sees them. */
export function branchClause(head: Callable, branch: Body): Clause {
  const renaming = new Map<Var, Term>();
  const copy = (goal: Callable): Callable => copyTerm(goal, renaming) as Callable;
  const clause = { head: copy(head), body: mapCalls(branch, copy) };
  for (let [goal] = clause.body; goal?.kind === 'call' && isStruct(goal.goal, '=', 2); [goal] = clause.body) {
    const [variable, value] = goal.goal.args.map(deref);
    if (!(variable instanceof Var) || someVariable(value, (inner) => inner === variable)) break;
    variable.value = value;
    clause.body.shift();
  }
  return clause;
}

function clausesOf(procedure: Procedure): Clause[] {
  const [head, { body }] = [headOf(procedure), procedure];
  const [only] = body;
  return body.length === 1 && only.kind === 'or'
    ? only.branches.map((branch) => branchClause(head, branch))
    : [{ head, body }];
}

/** The residual procedures as clauses, followed by the predicates of the definition that they still need. */
export function residualProgram(procedures: Procedure[], definition: Program): Program {
  const own: Program = new Map(
    procedures.map((procedure) => {
      const { name, parameters, nonterminal } = procedure;
      return [
        indicatorOf(headOf(procedure)),
        { name, arity: parameters.length, nonterminal, clauses: clausesOf(procedure) },
      ];
    }),
  );
  return new Map([...own, ...reachable(new Map([...definition, ...own, ['stuck/2', STUCK]]), own.keys())]);
}
