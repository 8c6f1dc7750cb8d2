import { tokenise } from '../parsing/tokens.js';
import type { CodeFinder } from '../source/decode.js';
import type { Source } from '../source/diagnostic.js';
import type { Definition } from './definition.js';

/** For a program, whose definition is only asked for if its encoding is in doubt. */
export function programCode(definitionOf: (source: Source) => Definition): CodeFinder {
  return (source) => {
    const { lexicon, parse } = definitionOf(source).syntax;
    // What is a comment to the lexicon may be read from Java's comments, or from XML's attributes.
    return parse || lexicon.isXml || /\.java$/i.test(source.file) ? undefined : tokenise(source.text, lexicon);
  };
}
