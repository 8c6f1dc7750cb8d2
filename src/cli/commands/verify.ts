import { join } from 'node:path';
import { print, printDiagnostics, printError, STATUS } from '../../host/report.js';
import { makeFolder } from '../../host/writing.js';
import { compareWithDefinition } from '../../languages/scr/analysis/equivalence.js';
import type { Outline } from '../../languages/scr/analysis/outline.js';
import { scenarioText, settingsText } from '../../languages/scr/analysis/replay.js';
import * as report from '../../languages/scr/analysis/report.js';
import { type Verification, verify } from '../../languages/scr/analysis/verify.js';
import { UsageError } from '../../source/diagnostic.js';
import { writeResult } from '../output.js';
import type { ScrArguments } from '../options/scr.js';
import { explore, withSpecification } from '../specification.js';

const STATES_COMPARED_OF_TOO_MANY = 10_000;

function saveCounterexamples(outline: Outline, { assertions, errors }: Verification, folder: string): void {
  const named = [
    ...assertions.map((outcome) => ({
      ...outcome,
      name: outcome.part.name,
      title: `Breaks the assertion ${outcome.part.name}`,
    })),
    ...errors.map((outcome) => {
      const { part, kind, position } = outcome;
      const title = `Stops with an error at line ${position.line}`;
      return { ...outcome, name: `${part.name}-${kind}-${position.line}-${position.column}`, title };
    }),
  ];
  for (const { name, title, counterexample } of named) {
    if (!counterexample) continue;
    const [path, { scenario }] = [join(folder, `${name.replace(/[/\\:\0]/g, '_')}.csv`), counterexample];
    writeResult(path, scenarioText(outline, scenario, title));
    printError(
      `hls: to replay: hls interpret ${outline.program.source.file} --inputs ${path}${settingsText(outline, scenario)}`,
    );
  }
}

async function verifyAssertions(outline: Outline, args: ScrArguments): Promise<boolean> {
  if (args.save !== undefined) makeFolder(args.save);
  const verification = await explore(args, (options) => verify(outline, options));
  const { assertions, errors } = verification;
  if (args.json) print(`${JSON.stringify(report.verificationJson(outline, verification), null, 2)}\n`);
  else {
    print(report.verificationText(outline, verification));
    printDiagnostics(
      errors.map((error) => report.errorDiagnostic(outline, error)),
      [outline.program.source],
    );
  }
  if (args.save !== undefined) saveCounterexamples(outline, verification, args.save);
  if (assertions.some(({ verdict }) => verdict.kind === 'unknown'))
    printError('hls: --max-states and --max-depth raise the bounds');
  return (
    assertions.every(({ verdict }) => verdict.kind === 'unreachable') &&
    errors.every(({ verdict }) => verdict.kind !== 'reached')
  );
}

async function verifyEquivalence(outline: Outline, args: ScrArguments): Promise<boolean> {
  const sampleStates = args.maxStates ?? STATES_COMPARED_OF_TOO_MANY;
  const equivalence = await explore(args, (options) => compareWithDefinition(outline, { ...options, sampleStates }));
  if (args.json) print(`${JSON.stringify(report.equivalenceJson(outline, equivalence), null, 2)}\n`);
  else print(report.equivalenceText(outline, equivalence));
  return equivalence.isComplete;
}

export async function execute(args: ScrArguments): Promise<number> {
  if (args.equivalence && (args.save ?? args.maxDepth) !== undefined) {
    throw new UsageError(`--${args.save === undefined ? 'max-depth' : 'save'} does not apply to --equivalence`);
  }
  const run = args.equivalence ? verifyEquivalence : verifyAssertions;
  return (await withSpecification(args, 'verify', (outline) => run(outline, args))) ? STATUS.success : STATUS.badInput;
}
