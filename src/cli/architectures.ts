import { type Architectures, openArchitectures } from '../api/architectures.js';
import { printDiagnostics } from '../host/report.js';
import type { Format } from '../languages/architecture/formats.js';
import type { Arguments } from './options/index.js';

export interface ArchitectureArguments extends Arguments {
  to?: Format;
  expression?: string;
}

/** Reads files into one database, and prints its warnings. */
export function loadArchitectures(
  files: string[],
  language: string | undefined,
  { engine, importFolder }: Arguments,
): Promise<Architectures> {
  const options = { engine, language, importFolders: importFolder, onWarnings: printDiagnostics };
  return openArchitectures(
    files.map((file) => ({ file })),
    options,
  );
}
