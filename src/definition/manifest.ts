import { inputError, type Source, START } from '../source/diagnostic.js';
import { parseJson } from '../source/json.js';
import { leavesFolder } from '../source/paths.js';
import { positionFinder } from '../source/positions.js';
import { declaredFields } from './one-file.js';

export const MANIFEST_FILE = 'language.json';
const MANIFEST_FORMAT = 1;

export interface Manifest {
  name: string;
  description: string;
  extensions: string[];
  grammar: string[];
  /** The nonterminal for a whole program. */
  start: string;
  semantics: string[];
  /** Further files for each choice of `--semantics`. The first is the default. */
  variants: Map<string, string[]>;
  /** The nonterminal of the static checks, if there are any. */
  check?: string;
  /** Files in the language itself, and the nonterminal that reads each as a list of `Key-Tree`. */
  library?: { start: string; files: string[] };
  /** Which driver runs programs. */
  driver: string;
  entry: string;
  inputs: string[];
  outputs: string[];
  /** A bundled language that takes the files in which none of the words `without` occurs. */
  fallback?: { language: string; without: string[] };
}

const FIELDS = [
  'format',
  'name',
  'description',
  'extensions',
  'grammar',
  'start',
  'semantics',
  'variants',
  'check',
  'library',
  'driver',
  'entry',
  'inputs',
  'outputs',
  'fallback',
];

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function manifestError(source: Source, mention: string, message: string): Error {
  const offset = [JSON.stringify(mention), `${mention}(`, mention]
    .map((text) => source.text.indexOf(text))
    .find((found) => found >= 0);
  return inputError(source, offset === undefined ? START : positionFinder(source.text)(offset), 'manifest', message);
}

export function readManifest(source: Source): Manifest {
  return manifestOf(parseJson(source, 'manifest'), source);
}

/** The manifest that a definition in one file implies. `file` is its name within its folder. */
export function impliedManifest(source: Source, file: string, name: string): Manifest {
  const fields = { format: MANIFEST_FORMAT, name, grammar: [], semantics: [], ...declaredFields(source) };
  const manifest = manifestOf({ extensions: [`.${fields.name}`], ...fields }, source);
  return { ...manifest, grammar: [...manifest.grammar, file], semantics: [file, ...manifest.semantics] };
}

/** A grammar in BNF is a language too, though its programs can only be parsed. */
export function grammarManifest(source: Source, file: string, name: string): Manifest {
  return manifestOf({ format: MANIFEST_FORMAT, name, grammar: [file], semantics: [] }, source);
}

function manifestOf(fields: unknown, source: Source): Manifest {
  const refuse = (field: string, message: string): never => {
    throw manifestError(source, field, message);
  };
  const record = (value: unknown, field: string): Record<string, unknown> =>
    isRecord(value) ? value : refuse(field, `"${field}" must be an object`);
  const text = (value: unknown, field: string): string =>
    typeof value === 'string' ? value : refuse(field, `"${field}" must be given, as a string`);
  const texts = (value: unknown, field: string): string[] =>
    Array.isArray(value) && value.every((item) => typeof item === 'string')
      ? value
      : refuse(field, `"${field}" must be given, as a list of strings`);
  const files = (value: unknown, field: string): string[] =>
    texts(value, field).map((name) =>
      leavesFolder(name) ? refuse(name, 'a file must lie within the definition') : name,
    );

  const data = record(fields, 'the manifest');
  if (data.format !== MANIFEST_FORMAT) {
    refuse('format', `"format" must be ${MANIFEST_FORMAT}, the manifest format that this version of hls reads`);
  }
  for (const field of Object.keys(data)) {
    if (!FIELDS.includes(field)) refuse(field, `unknown field "${field}"; the fields are ${FIELDS.join(', ')}`);
  }
  const fallback = data.fallback === undefined ? undefined : record(data.fallback, 'fallback');
  const library = data.library === undefined ? undefined : record(data.library, 'library');
  return {
    name: text(data.name, 'name'),
    description: text(data.description ?? '', 'description'),
    extensions: texts(data.extensions ?? [], 'extensions'),
    grammar: files(data.grammar, 'grammar'),
    start: text(data.start ?? 'program', 'start'),
    semantics: files(data.semantics, 'semantics'),
    variants: new Map(
      Object.entries(record(data.variants ?? {}, 'variants')).map(([name, value]) => [name, files(value, name)]),
    ),
    check: data.check === undefined ? undefined : text(data.check, 'check'),
    library: library && { start: text(library.start, 'start'), files: files(library.files, 'files') },
    driver: text(data.driver ?? 'program', 'driver'),
    entry: text(data.entry ?? 'program', 'entry'),
    inputs: texts(data.inputs ?? [], 'inputs'),
    outputs: texts(data.outputs ?? [], 'outputs'),
    fallback: fallback && {
      language: text(fallback.language, 'language'),
      without: texts([fallback.without].flat(), 'without'),
    },
  };
}
