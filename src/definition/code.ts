import { tokenise } from '../parsing/tokens.js';
import type { CodeFinder } from '../source/decode.js';
import type { Source } from '../source/diagnostic.js';
import { positionFinder } from '../source/positions.js';
import { lexProlog, PrologSyntaxError } from '../terms/lex.js';
import type { Definition } from './definition.js';

/** For a program, whose definition is only asked for if its encoding is in doubt. */
export function programCode(definitionOf: (source: Source) => Definition): CodeFinder {
  return (source) => {
    const { lexicon, parse } = definitionOf(source).syntax;
    // What is a comment to the lexicon may be read from Java's comments, or from XML's attributes.
    return parse || lexicon.isXml || /\.java$/i.test(source.file) ? undefined : tokenise(source.text, lexicon);
  };
}

export const prologCode: CodeFinder = ({ file, text }) => {
  if (!/\.pl$/i.test(file)) return undefined;
  const [next, locate] = [lexProlog(text), positionFinder(text)];
  const tokens = [];
  try {
    for (let token = next(); token.kind !== 'end'; token = next()) {
      const start = token.offset + Number(token.kind === 'quoted' || token.kind === 'string');
      tokens.push({ text: token.text, ...locate(start) });
    }
  } catch (error) {
    if (error instanceof PrologSyntaxError) return undefined;
    throw error;
  }
  return tokens;
};
