import { inputError, type Source } from './diagnostic.js';
import { positionFinder } from './positions.js';

const LONGEST_SEARCHED = 1 << 20;

/** Whether more text could make JSON of this. */
function mayGoOn(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch (error) {
    const { message } = error as SyntaxError;
    return /^Unexpected end/.test(message) || Number(/ at position (\d+)( \(.*\))?$/.exec(message)?.[1]) >= text.length;
  }
}

/** Some of JavaScript's messages give no position, so it is found by bisection. */
function offsetOfMistake(text: string): number {
  if (text.length > LONGEST_SEARCHED) return 0;
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (mayGoOn(text.slice(0, middle))) good = middle;
    else bad = middle;
  }
  return good;
}

export function parseJson(source: Source, code: string): unknown {
  try {
    return JSON.parse(source.text);
  } catch (error) {
    const reason = (error as SyntaxError).message.replace(/( in JSON)? at position \d+.*|(?<='), (\.\.\.)?".*/s, '');
    const position = positionFinder(source.text)(offsetOfMistake(source.text));
    throw inputError(source, position, code, `not JSON: ${reason.replace(/\s+/g, ' ')}`);
  }
}
