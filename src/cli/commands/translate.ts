import { loadDefinition } from '../../host/definitions.js';
import { printDiagnostics, STATUS } from '../../host/report.js';
import { write } from '../../languages/architecture/writing.js';
import { asMisfit } from '../../pipeline/misfits.js';
import { struct } from '../../terms/term.js';
import { type ArchitectureArguments, loadArchitectures } from '../architectures.js';
import { writeResult } from '../output.js';
import { operandsOf } from '../program.js';

export async function execute(args: ArchitectureArguments): Promise<number> {
  const { language, file } = operandsOf(args);
  const { database, designs } = await loadArchitectures([file], language, args);
  const [{ description, design }] = designs;
  const { text, warnings } = await write(
    database,
    description,
    struct('design', design),
    args.to!,
    loadDefinition,
  ).catch((error: unknown) => Promise.reject(asMisfit(description.definition, error)));
  printDiagnostics(warnings, []);
  writeResult(args.output, text);
  return STATUS.success;
}
