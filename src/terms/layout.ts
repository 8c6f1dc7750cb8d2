import { deref, Float, listItems, Struct, type Term, Var } from './term.js';
import { letterNames, quoteAtom, writeTerm } from './write.js';

const WIDTH = 100;
const DEEPEST_INDENT = 60;

/** Whether a term has more than `budget.left` nodes, found without walking all of it. */
function exceeds(term: Term, budget: { left: number }): boolean {
  const value = deref(term);
  return --budget.left < 0 || (value instanceof Struct && value.args.some((arg) => exceeds(arg, budget)));
}

/** Writes a term over several lines where one is not enough. */
export function layOutTerm(term: Term): string {
  const nameVariable = letterNames();
  const layOut = (subterm: Term, indent: string): string => {
    const value = deref(subterm);
    if (!(value instanceof Struct) || !exceeds(value, { left: WIDTH })) {
      const line = writeTerm(value, { priority: 999, nameVariable });
      if (!(value instanceof Struct) || indent.length + line.length <= WIDTH) return line;
    }
    const items = listItems(value);
    const inner = indent.length < DEEPEST_INDENT ? `${indent}  ` : indent;
    const lines = (items ?? value.args).map((item) => inner + layOut(item, inner)).join(',\n');
    return items ? `[\n${lines}\n${indent}]` : `${quoteAtom(value.name)}(\n${lines}\n${indent})`;
  };
  return layOut(term, '');
}

/** A list is an array, a structure `{"functor", "args"}`, and a free variable null. */
export function termToJson(term: Term): string {
  const value = deref(term);
  const items = listItems(value);
  if (items) return `[${items.map(termToJson).join(', ')}]`;
  if (value instanceof Struct) {
    return `{"functor": ${JSON.stringify(value.name)}, "args": [${value.args.map(termToJson).join(', ')}]}`;
  }
  if (value instanceof Var) return 'null';
  return typeof value === 'bigint' ? String(value) : JSON.stringify(value instanceof Float ? value.value : value);
}
