import { UsageError } from '../source/diagnostic.js';

/** Reads words of the form `name=value`. */
export function readSettings(words: string[]): Map<string, string> {
  return new Map(
    words.map((word) => {
      const match = /^\s*([^=\s]+)\s*=\s*(.*?)\s*$/s.exec(word);
      if (!match) throw new UsageError(`an input is given as NAME=VALUE, not '${word}'`);
      return [match[1], match[2]];
    }),
  );
}
