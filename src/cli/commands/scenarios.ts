import { join, parse } from 'node:path';
import { print, printDiagnostics, printError, STATUS } from '../../host/report.js';
import { makeFolder } from '../../host/writing.js';
import { coverRows, type RowOutcome, type Test } from '../../languages/scr/analysis/coverage.js';
import type { Outline } from '../../languages/scr/analysis/outline.js';
import { scenarioText } from '../../languages/scr/analysis/replay.js';
import { describeBound, scenarioJson } from '../../languages/scr/analysis/report.js';
import { TRACES } from '../../languages/scr/traces.js';
import { type Diagnostic, warningAt } from '../../source/diagnostic.js';
import { counted } from '../../source/wording.js';
import { writeResult } from '../output.js';
import type { ScrArguments } from '../options/scr.js';
import { explore, withSpecification } from '../specification.js';

function warningsAbout(file: string, { table, row, verdict }: RowOutcome): Diagnostic[] {
  if (verdict.kind === 'reached') return [];
  const message =
    verdict.kind === 'unknown'
      ? `no run was found that fires this row of the table for ${table.name}: ${describeBound(verdict.bound)}`
      : `no run without an error fires this row of the table for ${table.name}`;
  return [warningAt(file, row, verdict.kind, message)];
}

function traceText({ variables }: Outline, { states }: Test): string {
  const trace = TRACES.get('csv')!(variables);
  return trace.start + states.map((state, step) => trace.state(step, state)).join('');
}

async function generate(outline: Outline, args: ScrArguments): Promise<number> {
  const { source } = outline.program;
  const folder = args.output === '-' ? undefined : args.output;
  if (folder !== undefined) makeFolder(folder);
  const { tests, rows } = await explore(args, (options) => coverRows(outline, options));
  const texts = tests.map(({ scenario }, index) => {
    const lines = new Set(rows.filter(({ test }) => test === index).map(({ row }) => row.line));
    return scenarioText(
      outline,
      scenario,
      `Scenario ${index + 1} is the first to fire rows at lines ${[...lines].join(' ')}`,
    );
  });
  if (folder !== undefined) {
    const stem = args.words.at(-1) === '-' ? 'scenario' : parse(source.file).name;
    tests.forEach((test, index) => {
      writeResult(join(folder, `${stem}-${index + 1}.csv`), texts[index]);
      writeResult(join(folder, `${stem}-${index + 1}.trace.csv`), traceText(outline, test));
    });
  }
  if (args.json) {
    const fired = { reached: true, unreachable: false, unknown: null };
    const result = {
      scenarios: tests.map(({ scenario }) => scenarioJson(outline, scenario)),
      rows: rows.map(({ table, row: { line, column }, verdict, test }) => ({
        table: table.name,
        line,
        column,
        fired: fired[verdict.kind],
        scenario: test,
      })),
    };
    print(`${JSON.stringify(result, null, 2)}\n`);
  } else {
    if (folder === undefined) print(texts.join('\n'));
    printDiagnostics(
      rows.flatMap((row) => warningsAbout(source.file, row)),
      [source],
    );
    const steps = tests.reduce((sum, { scenario }) => sum + scenario.steps.length, 0);
    const firedCount = rows.filter(({ test }) => test !== undefined).length;
    printError(
      `hls: ${firedCount} of ${counted(rows.length, 'row')} fired, by ${counted(tests.length, 'scenario')} of ${counted(steps, 'step')} in all`,
    );
  }
  return rows.some(({ verdict }) => verdict.kind === 'unknown') ? STATUS.badInput : STATUS.success;
}

export function execute(args: ScrArguments): Promise<number> {
  return withSpecification(args, 'scenarios', (outline) => generate(outline, args));
}
