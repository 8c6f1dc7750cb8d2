import { Rules } from '../engines/rules.js';
import type { Origin } from '../horn/clause.js';
import { listTerminals, type Terminals, tokenTerminals } from '../horn/dcg.js';
import {
  decodeProgram,
  decodeTerm,
  encodeProgram,
  encodeTerm,
  type ProgramData,
  type TermData,
} from '../horn/serialise.js';
import type { Lexicon } from '../parsing/lexicon.js';
import type { Source } from '../source/diagnostic.js';
import type { Definition } from './definition.js';
import type { Manifest } from './manifest.js';

interface RulesImage {
  program: ProgramData;
  code: string;
}

/** A definition, read and compiled ahead of time. It is a cache, valid only for the very texts that it holds. */
export interface DefinitionImage {
  texts: string[];
  lexicon: Lexicon;
  grammar: RulesImage;
  semantics: RulesImage;
  annotations: { term: TermData; origin: Origin }[];
  library: [key: string, trees: string][];
}

export function toImage({ syntax, semantics, annotations, library, sources }: Definition): DefinitionImage {
  const image = (rules: Rules): RulesImage => ({ program: encodeProgram(rules.program), code: rules.nativeCode });
  return {
    texts: sources.map(({ text }) => text),
    lexicon: syntax.lexicon,
    grammar: image(syntax.grammar),
    semantics: image(semantics),
    annotations: annotations.map(({ term, origin }) => ({ term: encodeTerm(term), origin })),
    library: [...library],
  };
}

export function fromImage(image: DefinitionImage, manifest: Manifest, sources: Source[]): Definition | undefined {
  if (sources.length !== image.texts.length || sources.some(({ text }, index) => text !== image.texts[index])) {
    return undefined;
  }
  const rules = ({ program, code }: RulesImage, terminals: Terminals): Rules =>
    new Rules(decodeProgram(program), terminals, code);
  return {
    manifest,
    syntax: { lexicon: image.lexicon, grammar: rules(image.grammar, tokenTerminals), start: manifest.start },
    semantics: rules(image.semantics, listTerminals),
    annotations: image.annotations.map(({ term, origin }) => ({ term: decodeTerm(term), origin })),
    library: new Map(image.library),
    sources,
  };
}
