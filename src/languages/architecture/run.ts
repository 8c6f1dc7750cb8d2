import { listItems, type Term } from '../../terms/term.js';
import { writeTerm } from '../../terms/write.js';
import type { Runner } from '../driver.js';

export const ENTRY = 'main';

export function factsText(facts: Term): string {
  return listItems(facts)!
    .map((fact) => `${writeTerm(fact)}.\n`)
    .join('');
}

export const run: Runner<null> = (_signature, executor, _options, { streams }) =>
  streams.writeText(factsText(executor.call(ENTRY, [])[0]));
