import type { Definition } from '../definition/definition.js';
import { definitionFor, loadDefinition } from '../host/definitions.js';
import { hostWorkspace } from '../host/workspace.js';
import { Database, type Description } from '../languages/architecture/database.js';
import { answer } from '../languages/architecture/query.js';
import { checkProgram } from '../pipeline/check.js';
import { asMisfit } from '../pipeline/misfits.js';
import { type Source, UsageError } from '../source/diagnostic.js';
import type { Term } from '../terms/term.js';
import type { Answer, Input, QueryOptions } from './types.js';
import { sourceOf } from './values.js';

export interface Architectures {
  database: Database;
  designs: { description: Description; design: Term }[];
}

/** ArchStudio calls its files NAME.xml, and the root element then tells the notation. */
function languageOf({ file, text }: Source): string | undefined {
  if (/\.acme\w+$/i.test(file)) return 'acme';
  if (!/\.xml$/i.test(file)) return undefined;
  return /<(?:[\w.-]+:)?xADL\b/.test(text) ? 'xadl' : 'adml';
}

/** Reads descriptions into one database. A file that is given twice is read once. */
export async function openArchitectures(inputs: Input[], options: QueryOptions): Promise<Architectures> {
  const { engine = 'native', language, importFolders, onWarnings } = options;
  const workspace = hostWorkspace(importFolders);
  const database = new Database({ engine, workspace });
  const designs = [];
  const definitionOf = (source: Source): Definition => definitionFor(source, language ?? languageOf(source));
  const identify = (input: Input): unknown => (typeof input === 'string' ? input : workspace.identify(input.file));
  for (const input of new Map(inputs.map((each) => [identify(each), each])).values()) {
    const source = sourceOf(input, definitionOf);
    const definition = definitionOf(source);
    const { driver, name } = definition.manifest;
    if (driver !== 'architecture') throw new UsageError(`${source.file} is ${name}, which describes no architecture`);
    const description = await database.parsed({ definition, source });
    designs.push({
      description,
      design: await database.load(description).catch((error: unknown) => Promise.reject(asMisfit(definition, error))),
    });
  }
  const { diagnostics, sources } = database.warnings();
  if (diagnostics.length > 0) onWarnings?.(diagnostics, sources);
  return { database, designs };
}

export async function answersTo(text: Input, inputs: Input[], options: QueryOptions): Promise<Answer[]> {
  const adlql = loadDefinition('adlql');
  const query = await checkProgram(
    adlql,
    sourceOf(text, () => adlql),
    options.engine ?? 'native',
  );
  if (query.warnings.length > 0) options.onWarnings?.(query.warnings, [query.source]);
  const { database } = await openArchitectures(inputs, options);
  return (JSON.parse((await answer(database, query, 'json', loadDefinition)).text) as { answers: Answer[] }).answers;
}
