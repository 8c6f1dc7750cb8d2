import { atomArgument, integerArgument } from '../engines/builtins/arguments.js';
import { evaluate } from '../engines/builtins/arithmetic.js';
import { type Primitive, typeError } from '../engines/engine.js';
import { rint, truncate64, udiv64, urem64, ushr64 } from '../runtime/wide.js';
import { unify } from '../terms/bindings.js';
import { deref, Float, indicatorOf, type Integer, isStruct, Struct, type Term } from '../terms/term.js';
import { isIntegerType, wrap } from './types.js';

/** The functions of real/2, by `name/arity`. They follow IEEE 754, and so never fail. */
export const REAL_FUNCTIONS = new Map<string, (a: number, b: number) => number>([
  ['+/2', (a, b) => a + b],
  ['-/2', (a, b) => a - b],
  ['*/2', (a, b) => a * b],
  ['//2', (a, b) => a / b],
  ['**/2', Math.pow],
  ['atan2/2', Math.atan2],
  ['-/1', (a) => -a],
  ['float/1', (a) => a],
  ['single/1', Math.fround],
  ['rint/1', rint],
  ['float_integer_part/1', Math.trunc],
  ...(['abs', 'sqrt', 'exp', 'log', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan'] as const).map(
    (name): [string, (a: number) => number] => [`${name}/1`, Math[name]],
  ),
]);

const UNSIGNED_FUNCTIONS = new Map([
  ['//', udiv64],
  ['rem', urem64],
  ['>>', ushr64],
]);

export function evaluateReal(term: Term): number {
  const value = deref(term);
  if (value instanceof Float) return value.value;
  if (!(value instanceof Struct)) return Number(integerArgument(value));
  const operation = REAL_FUNCTIONS.get(indicatorOf(value));
  if (!operation) throw typeError('evaluable', value);
  return operation(evaluateReal(value.args[0]), value.args.length === 2 ? evaluateReal(value.args[1]) : 0);
}

export function evaluateInteger(term: Term): Integer {
  const value = deref(term);
  return isStruct(value, 'truncate', 1) ? truncate64(evaluateReal(value.args[0])) : integerArgument(evaluate(value));
}

/** The operations that depend on their operands alone, which the specialiser may therefore run. */
export const arithmeticPrimitives: Record<string, Primitive> = {
  'wrapped/3': (type, expression, result) => {
    const name = deref(type);
    if (!isIntegerType(name)) throw typeError('integer_type', name);
    return unify(result, wrap(name, evaluateInteger(expression)));
  },
  'real/2': (expression, result) => unify(result, new Float(evaluateReal(expression))),
  'unsigned/4': (operator, left, right, result) => {
    const operation = UNSIGNED_FUNCTIONS.get(atomArgument(operator));
    if (!operation) throw typeError('unsigned_operator', operator);
    return unify(result, operation(integerArgument(left), integerArgument(right)));
  },
};
