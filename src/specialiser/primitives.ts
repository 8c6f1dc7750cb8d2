import { exactValue, isWithin } from '../algebra/primitives.js';
import { builtins } from '../engines/builtins/index.js';
import { type Primitives, PrologException } from '../engines/engine.js';
import type { Body } from '../horn/clause.js';
import { tentatively } from '../terms/bindings.js';
import { identical } from '../terms/compare.js';
import { isGround, resolve } from '../terms/copy.js';
import { deref, list, listItems, Struct, type Term, Var } from '../terms/term.js';
import { type Equations, holdsDynamic, isDynamic, unifyInto, unifyStatically } from './dynamic.js';

/** True or false if the goal was decided now; undefined if it must wait for run time. */
export type Verdict = boolean | undefined;

const isKnown = (term: Term): boolean => !(deref(term) instanceof Var);
const isList = (term: Term): boolean => listItems(term) !== undefined;

/** The primitives that need only part of their arguments: when they can run, and which arguments are then results. */
const PARTIAL = new Map<string, (args: Term[]) => number[] | false>([
  ...['var', 'nonvar', 'atom', 'integer', 'float', 'number', 'atomic', 'compound', 'callable'].map(
    (name): [string, (args: Term[]) => number[] | false] => [`${name}/1`, ([term]) => !isDynamic(term) && []],
  ),
  ['is_list/1', ([term]) => isList(term) && []],
  ['length/2', ([items]) => isList(items) && [1]],
  ['functor/3', ([term]) => isKnown(term) && [1, 2]],
  ['arg/3', ([index, term]) => isKnown(index) && isKnown(term) && [2]],
  ['=../2', ([term, parts]) => (isKnown(term) ? [1] : !isDynamic(term) && isList(parts) && [0])],
  ['is/2', ([, expression]) => isGround(expression) && [0]],
  ['wrapped/3', ([type, expression]) => isGround(type) && isGround(expression) && [2]],
  ['real/2', ([expression]) => isGround(expression) && [1]],
]);

function mayUnify(left: Term, right: Term): boolean {
  return tentatively(() => unifyStatically(left, right, []));
}

/** Finds an item in a list of known length, unless which item it is depends on run-time values. */
function findItem(wanted: Term, items: Term[]): number | undefined {
  const first = items.findIndex((item) => mayUnify(wanted, item));
  const isCertain = tentatively(() => {
    const equations: Equations = [];
    return first < 0 || (unifyStatically(wanted, items[first], equations) && equations.length === 0);
  });
  return isCertain || !items.slice(first + 1).some((item) => mayUnify(wanted, item)) ? first : undefined;
}

function lookUp([wanted, table, replacement, result]: Term[], code: Body): Verdict {
  const items = listItems(table);
  const index = items && findItem(wanted, items);
  if (!items || index === undefined) return undefined;
  if (index < 0 || !unifyInto(wanted, items[index], code)) return false;
  return result === undefined || unifyInto(result, resolve(list(items.with(index, replacement))), code);
}

function runIfKnown(indicator: string, args: Term[], code: Body, primitives: Primitives): Verdict {
  const primitive = primitives.get(indicator) ?? builtins.get(indicator);
  const results = PARTIAL.get(indicator)?.(args) || (!args.some(holdsDynamic) && []);
  if (!primitive || !results) return undefined;
  const fresh = args.map((arg, index) => (results.includes(index) ? new Var() : arg));
  return primitive(...fresh) && results.every((index) => unifyInto(args[index], fresh[index], code));
}

function decide(indicator: string, args: Term[], code: Body, primitives: Primitives): Verdict {
  const [first, second] = args;
  switch (indicator) {
    case '=/2':
      return unifyInto(first, second, code);
    case '==/2':
    case '\\==/2':
    case '\\=/2':
      if (identical(first, second)) return indicator === '==/2';
      if (!mayUnify(first, second)) return indicator !== '==/2';
      break;
    case 'memberchk/2':
    case 'selectchk/4': {
      const table = deref(second);
      const isSettled = table instanceof Struct && table.hash !== 0 && !args.some(holdsDynamic);
      if (!isSettled) return lookUp(args, code);
      break;
    }
    case 'exact/3': {
      const value = isGround(first) && exactValue(first);
      return typeof value === 'number' ? unifyInto(second, value, code) : undefined;
    }
    case 'within/5':
      return (args.slice(0, 3).every(isKnown) && isWithin(first, second, args[2])) || undefined;
  }
  return runIfKnown(indicator, args, code, primitives);
}

/** Runs a primitive without effects if enough is known. One that raises an error waits, to raise it in its turn. */
export function decidePrimitive(indicator: string, args: Term[], code: Body, primitives: Primitives): Verdict {
  try {
    return decide(indicator, args, code, primitives);
  } catch (error) {
    if (error instanceof PrologException) return undefined;
    throw error;
  }
}
