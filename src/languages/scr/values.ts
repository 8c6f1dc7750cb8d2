import { suggestion } from '../../source/spelling.js';
import { alternatives, printable } from '../../source/wording.js';
import type { Value, Variable } from './signature.js';

/** Something that a person wrote is wrong. Whoever read it says where. */
export class Mistake extends Error {}

/** The names that differ from a text in letter case at most. */
export function namesLike(names: string[], text: string): string[] {
  return names.filter((name) => name.toLowerCase() === text.toLowerCase());
}

/** The index of a name, which may be in another letter case if only one name fits; or -1. */
export function indexOfName(names: string[], text: string): number {
  const exact = names.indexOf(text);
  if (exact >= 0) return exact;
  const alike = namesLike(names, text);
  return alike.length === 1 ? names.indexOf(alike[0]) : -1;
}

function refuseIfAmbiguous(names: string[], text: string): void {
  const [first, second] = namesLike(names, text);
  if (second !== undefined)
    throw new Mistake(`${quoted(text)} could be ${first} or ${second}, which differ only in letter case`);
}

export function namesOf(variables: Variable[]): string[] {
  return variables.map(({ name }) => name);
}

export function quoted(text: string): string {
  return `'${printable(text.length > 60 ? `${text.slice(0, 60)}...` : text)}'`;
}

export function describeType({ type }: Variable): string {
  return type.kind === 'symbol' ? alternatives(type.names) : `an integer from ${type.low} to ${type.high}`;
}

export function readVariable(variables: Variable[], text: string): number {
  const names = namesOf(variables);
  const index = indexOfName(names, text);
  if (index >= 0) return index;
  refuseIfAmbiguous(names, text);
  throw new Mistake(`there is no variable ${quoted(text)}${suggestion(text, names)}`);
}

export function readMonitored(variables: Variable[], text: string): number {
  const index = readVariable(variables, text);
  if (!variables[index].monitored) throw new Mistake(`${quoted(text)} is not a monitored variable`);
  return index;
}

/** A spreadsheet may add `.0` or `,00` to an integer. Three zeros might mean a thousand, and are refused. */
const INTEGER = /^[-+]?\d+([.,]00?)?$/;

/** Grouped, or rounded to an exponent. */
const FORMATTED_NUMBER = /^[-+]?\d+[.,' eE][-+\d.,' eE]*$/;

/** Why a cell of a scenario may be no value of a type. */
export function hintAtCell({ type }: Variable, text: string): string {
  if (type.kind === 'integer' && FORMATTED_NUMBER.test(text) && !INTEGER.test(text))
    return '; write digits alone, as a separator or an exponent is ambiguous';
  return /[,;\t]/.test(text) && !INTEGER.test(text) ? '; separate the cells as in the header' : '';
}

export function readValue(variable: Variable, text: string): Value {
  const { name, type } = variable;
  if (type.kind === 'symbol') {
    const index = indexOfName(type.names, text);
    if (index >= 0) return type.names[index];
    refuseIfAmbiguous(type.names, text);
  } else if (INTEGER.test(text)) {
    const value = parseInt(text, 10) + 0;
    if (value >= type.low && value <= type.high) return value;
  }
  throw new Mistake(`${name} must be ${describeType(variable)}, not ${quoted(text)}`);
}
