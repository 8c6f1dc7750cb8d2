import { deref, listItems, type Term } from '../terms/term.js';
import { displayTerm } from '../terms/write.js';

/** A definition gives a message as an atom, or as a list of messages and values to be written one after another. */
export function messageParts(message: Term): Term[] {
  return listItems(message)?.flatMap(messageParts) ?? [deref(message)];
}

export function messageText(message: Term): string {
  return messageParts(message).map(displayTerm).join('');
}
