import { definitionFor } from '../host/definitions.js';
import { readSource, writeAtomically } from '../host/files.js';
import { print, printDiagnostics } from '../host/report.js';
import { hostWorkspace } from '../host/workspace.js';
import { Database, type Description } from '../languages/architecture/database.js';
import type { Format } from '../languages/architecture/formats.js';
import { type Source, UsageError } from '../source/diagnostic.js';
import type { Term } from '../terms/term.js';
import type { Arguments } from './options.js';

export interface ArchitectureArguments extends Arguments {
  to?: Format;
  expression?: string;
}

/** ArchStudio calls its files NAME.xml, and the root element then tells the notation. */
function languageOf({ file, text }: Source): string | undefined {
  if (/\.acme\w+$/i.test(file)) return 'acme';
  if (!/\.xml$/i.test(file)) return undefined;
  return /<(?:[\w.-]+:)?xADL\b/.test(text) ? 'xadl' : 'adml';
}

/** Reads files into one database, and prints its warnings. */
export async function loadArchitectures(
  files: string[],
  language: string | undefined,
  { engine, importFolder }: Arguments,
): Promise<{ database: Database; designs: { description: Description; design: Term }[] }> {
  const workspace = hostWorkspace(importFolder);
  const database = new Database({ engine, workspace });
  const designs = [];
  for (const file of new Map(files.map((name) => [workspace.identify(name), name])).values()) {
    const source = readSource(file);
    const definition = definitionFor(source, language ?? languageOf(source));
    const { driver, name } = definition.manifest;
    if (driver !== 'architecture') throw new UsageError(`${source.file} is ${name}, which describes no architecture`);
    const description = await database.parsed({ definition, source });
    designs.push({ description, design: await database.load(description) });
  }
  const { diagnostics, sources } = database.warnings();
  printDiagnostics(diagnostics, sources);
  return { database, designs };
}

export function deliver(text: string, output: string | undefined): void {
  if (output === undefined || output === '-') print(text);
  else writeAtomically(output, text);
}
