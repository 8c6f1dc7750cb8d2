// Faults that mutants have shown, each cut down to its cause.
import { languageOf, lines, orMessage } from '../support/languages.js';

const SYNTAX = ':- tokens([name]).\nprogram(word) --> [name(_)].\n';
const definition = (semantics) => languageOf(`${SYNTAX}:- semantics([store, io]).\n${semantics}\n`);

/** What a run prints, and then its errors. */
async function shown(running) {
  const outcome = await orMessage(running);
  return typeof outcome === 'string' ? outcome : outcome.stdout + lines(outcome.error?.diagnostics ?? []).join('\n');
}

async function bothWays(language, text, options = {}) {
  const interpreted = await shown(language.interpret(text, { ...options, engine: 'native' }));
  expect(await shown(language.run(text, options))).toBe(interpreted);
  return interpreted;
}

describe('compiled code', () => {
  test('does not bind a variable by comparing it', async () => {
    const language = await definition(`
      program(_) --> { read_integer(N, 1:1), count(_, N) }.
      count(A, N) :- ( A == 1 -> print_text(same) ; N > 0 -> M is N - 1, count(_, M) ; print_text(different) ).
      :- memo(count(dynamic, dynamic)).`);
    expect(await bothWays(language, 'a', { stdin: '2' })).toBe('different\n');
  });
});
