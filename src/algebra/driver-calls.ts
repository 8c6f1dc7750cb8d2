import { existenceError, type Primitive } from '../engines/engine.js';
import { unify } from '../terms/bindings.js';
import { resolve } from '../terms/copy.js';
import type { Term } from '../terms/term.js';

type Responder = (question: Term) => Term;

let responder: Responder | undefined;

/** While the action lasts, `ask_driver/2` gets its answers from `respond`, which may call the program's entries. */
export function answering<Result>(respond: Responder, action: () => Result): Result {
  const outer = responder;
  responder = respond;
  try {
    return action();
  } finally {
    responder = outer;
  }
}

export const askDriver: Primitive = (question, answer) => {
  if (!responder) throw existenceError('ask_driver/2');
  return unify(answer, responder(resolve(question)));
};
