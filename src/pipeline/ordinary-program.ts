import { builtins, callsATerm } from '../engines/builtins/index.js';
import { Rules } from '../engines/rules.js';
import { type Clause, forEachCall, type Program } from '../horn/clause.js';
import { consult, type Directive } from '../horn/consult.js';
import type { Entry } from '../horn/entry.js';
import { reachable, withoutPrelude } from '../horn/reachable.js';
import { limits } from '../limits/limits.js';
import { type Source, UsageError } from '../source/diagnostic.js';
import type { Limits } from '../specialiser/limits.js';
import { OnlinePolicy } from '../specialiser/online/policy.js';
import { indexedChoices } from '../specialiser/online/indexing.js';
import { branchClause, residualProgram } from '../specialiser/residual-program.js';
import { specialise } from '../specialiser/specialise.js';
import { printProgram } from '../targets/prolog.js';
import { copyTerm, variablesOf } from '../terms/copy.js';
import { PrologSyntaxError } from '../terms/lex.js';
import { Operators } from '../terms/operators.js';
import { PrologReader } from '../terms/read.js';
import {
  argsOf,
  type Callable,
  deref,
  indicatorOf,
  isCallable,
  isStruct,
  listItems,
  nameOf,
  operands,
  Struct,
  type Term,
  type Var,
} from '../terms/term.js';
import { writeTerm } from '../terms/write.js';

// Specialises a Prolog program for another Prolog, whose built-in predicates hls need not know: it leaves them alone.

/** The online policy ends each unfolding by itself, and leaves a call that takes long for run time. */
function onlineLimits(): Limits {
  const { unfoldings = Infinity, staticSteps = 200_000 } = limits;
  return { unfoldings, nesting: Infinity, versions: Infinity, automaticVersions: Infinity, staticSteps };
}

const DECLARATIONS = ['dynamic', 'multifile', 'table', 'thread_local'];
const INSPECTS_CLAUSES = /^(assert[az]?\/1|retract\/1|retractall\/1|clause\/2)$/;

function foreignOperators(): Operators {
  const operators = new Operators();
  for (const name of [...DECLARATIONS, 'discontiguous', 'initialization', 'meta_predicate'])
    operators.define(1150, 'fx', name);
  for (const name of ['=@=', '\\=@=', 'as']) operators.define(700, 'xfx', name);
  operators.define(1050, 'xfy', '*->');
  return operators;
}

function readGoal(text: string, operators: Operators): Callable {
  try {
    const reader = new PrologReader(`${text.replace(/\.\s*$/, '')} .`, operators, true);
    const goal = reader.read()!.term;
    if (isCallable(goal) && !reader.read()) return goal;
  } catch (error) {
    if (!(error instanceof PrologSyntaxError)) throw error;
    throw new UsageError(`--goal: ${error.message}`);
  }
  throw new UsageError('--goal takes one call of a predicate');
}

/** The predicates that must keep their clauses: declared to change, inspected, or using a soft cut. */
function opaquePredicates(program: Program, directives: Directive[]): Set<string> {
  const opaque = new Set<string>();
  const declared = directives.flatMap(({ term }) =>
    term instanceof Struct && DECLARATIONS.includes(term.name) ? term.args : [],
  );
  for (const name of declared.flatMap((names) => listItems(names) ?? operands(names, ','))) {
    if (isStruct(name, '/', 2) || isStruct(name, '//', 2))
      opaque.add(`${name.args[0]}/${Number(name.args[1]) + 2 * (name.name.length - 1)}`);
    else if (isCallable(name)) opaque.add(indicatorOf(name));
  }
  for (const [indicator, { clauses }] of program) {
    for (const { body } of clauses) {
      forEachCall(body, ({ goal }) => {
        if (isStruct(goal, '*->', 2) || isStruct(goal, ';', 2)) opaque.add(indicator);
        const [subject] = INSPECTS_CLAUSES.test(indicatorOf(goal)) ? operands(argsOf(goal)[0], ':-') : [];
        if (subject !== undefined && isCallable(deref(subject))) opaque.add(indicatorOf(subject as Callable));
      });
    }
  }
  return opaque;
}

/** The entry's clauses under the goal's own name and arguments. */
function underGoal(goal: Callable, variables: Var[], clauses: Clause[]): Clause[] {
  return clauses.map(({ head, body }) => ({
    head: copyTerm(
      goal,
      new Map<Var, Term>(variables.map((variable, index) => [variable, argsOf(head)[index]])),
    ) as Callable,
    body,
  }));
}

/** A program that answers instances of the goal as the given one does. `note` says why, if that is the given one. */
export function specialiseOrdinary(
  source: Source,
  goalText: string,
  prelude: Program,
): { text: string; note?: string } {
  const operators = foreignOperators();
  const { program, directives } = consult([source], { prelude, operators, keepsStrings: true });
  const goal = readGoal(goalText, operators);
  const indicator = indicatorOf(goal);
  if (!program.has(indicator) || program.get(indicator)!.standard)
    throw new UsageError(`${source.file} does not define ${indicator}`);
  const opaque = opaquePredicates(program, directives);
  const variables = variablesOf(goal);
  const inputs = variables.map((variable) => ({ variable, type: { kind: 'term' as const } }));
  const entry: Entry = { name: '$entry', goal, inputs, outputs: [], usesStore: false };
  const policyFor = (): OnlinePolicy =>
    new OnlinePolicy(program, opaque, /"/.test(source.text.replace(/^\s*%.*$/gm, '') + goalText));
  const procedures = indexedChoices(
    specialise([entry], {
      rules: new Rules(program),
      annotations: [],
      primitives: new Map(),
      limits: onlineLimits(),
      policyFor,
    }),
    program,
  );
  const own = new Map([...residualProgram(procedures, program)].slice(0, procedures.length));
  for (const { clauses } of own.values())
    clauses.forEach(({ head, body }, index) => (clauses[index] = branchClause(head, body)));

  const isForeign = (name: string): boolean => !program.has(name) && !own.has(name) && !builtins.has(name);
  const mayCallTerms = (name: string): boolean =>
    callsATerm(name) || (isForeign(name) && !/^(write|print|nl|tab|put_char)\b/.test(name));
  const needed = withoutPrelude(reachable(new Map([...program, ...own]), [...own.keys(), ...opaque], mayCallTerms));
  if (needed.has(indicator)) {
    return { text: source.text, note: `${indicator} is still needed as it is written, so the program is unchanged` };
  }
  const [[entryIndicator, { clauses }]] = own;
  needed.delete(entryIndicator);
  const top = {
    name: nameOf(goal),
    arity: argsOf(goal).length,
    nonterminal: false,
    clauses: underGoal(goal, variables, clauses),
  };
  const result: Program = new Map([[indicator, top], ...needed]);
  const header = directives.filter(
    ({ term }) => term instanceof Struct && [...DECLARATIONS, 'use_module', 'set_prolog_flag'].includes(term.name),
  );
  return {
    text: header.map(({ term }) => `:- ${writeTerm(term)}.\n`).join('') + printProgram(result, result, 'prolog'),
  };
}
