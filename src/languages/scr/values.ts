import { alternatives } from '../../source/diagnostic.js';
import { suggestion } from '../../source/spelling.js';
import type { Value, Variable } from './signature.js';

/** Something that a person wrote is wrong. Whoever read it says where. */
export class Mistake extends Error {}

/** The index of a name, which may be in another letter case if only one name fits; or -1. */
export function indexOfName(names: string[], text: string): number {
  const exact = names.indexOf(text);
  if (exact >= 0) return exact;
  const alike = names.filter((name) => name.toLowerCase() === text.toLowerCase());
  return alike.length === 1 ? names.indexOf(alike[0]) : -1;
}

export function namesOf(variables: Variable[]): string[] {
  return variables.map(({ name }) => name);
}

export function quoted(text: string): string {
  return `'${(text.length > 60 ? `${text.slice(0, 60)}...` : text).replace(/\p{Cc}/gu, '?')}'`;
}

export function describeType({ type }: Variable): string {
  return type.kind === 'symbol' ? alternatives(type.names) : `an integer from ${type.low} to ${type.high}`;
}

export function readVariable(variables: Variable[], text: string): number {
  const names = namesOf(variables);
  const index = indexOfName(names, text);
  if (index < 0) throw new Mistake(`there is no variable ${quoted(text)}${suggestion(text, names)}`);
  return index;
}

export function readMonitored(variables: Variable[], text: string): number {
  const index = readVariable(variables, text);
  if (!variables[index].monitored) throw new Mistake(`${quoted(text)} is not a monitored variable`);
  return index;
}

/** A spreadsheet may add `.0` or `.00` to an integer. Three zeros might mean a thousand, and are refused. */
const INTEGER = /^[-+]?\d+(\.00?)?$/;

export function readValue(variable: Variable, text: string): Value {
  const { name, type } = variable;
  if (type.kind === 'symbol') {
    const index = indexOfName(type.names, text);
    if (index >= 0) return type.names[index];
  } else if (INTEGER.test(text) && Number(text) >= type.low && Number(text) <= type.high) return Number(text) + 0;
  throw new Mistake(`${name} must be ${describeType(variable)}, not ${quoted(text)}`);
}
