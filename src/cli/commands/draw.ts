import { dotToSvg } from '../../drawing/svg.js';
import { hostEnvironment } from '../../host/environment.js';
import { printError, STATUS } from '../../host/report.js';
import { reportingEntries } from '../../languages/scr/analysis/machine.js';
import type { Outline } from '../../languages/scr/analysis/outline.js';
import { replay } from '../../languages/scr/analysis/replay.js';
import { NO_STREAMS } from '../../languages/scr/analysis/residuals.js';
import { dependencyGraph, modeMachines } from '../../languages/scr/pictures/graphs.js';
import { alarmsOf, timingDiagram } from '../../languages/scr/pictures/timing.js';
import { openScenario, readScenario } from '../../languages/scr/scenario.js';
import { givenValues } from '../../languages/scr/simulation.js';
import { readSettings } from '../../languages/settings.js';
import { Fault } from '../../runtime/fault.js';
import { inputError, START, UsageError } from '../../source/diagnostic.js';
import { compile } from '../compilation.js';
import { writeResult } from '../output.js';
import type { ScrArguments } from '../options/scr.js';
import { withSpecification } from '../specification.js';

/** A broken assertion is drawn, and the run goes on. Any other error ends it, and is drawn too. */
function drawTrace(outline: Outline, args: ScrArguments): void {
  const { variables, program } = outline;
  const { inputs = '-' } = args;
  const environment = hostEnvironment();
  if (args.inputs === undefined && environment.interactive) throw new UsageError('give the scenario with --inputs');
  const given = givenValues(variables, readSettings(args.set ?? []));
  const steps = readScenario(variables, openScenario(inputs, environment), printError);
  const executor = compile({ ...program, entries: reportingEntries(outline) }, (compilation) =>
    compilation.asJavascript(NO_STREAMS),
  );
  const run = replay(outline, executor, given, steps);
  if (run.states.length > 0) writeResult(args.output, timingDiagram(outline, run));
  const alarms = alarmsOf(outline, run).map(({ step, message }) => `step ${step}: ${message}`);
  const stop = run.fault && new Fault(alarms.pop()!, run.fault.position);
  for (const alarm of alarms) printError(`hls: warning: ${alarm}`);
  if (stop) throw stop;
}

async function draw(outline: Outline, args: ScrArguments): Promise<number> {
  const hasModes = outline.variables.some(({ role }) => role === 'mode');
  const view = args.view ?? (args.inputs !== undefined ? 'trace' : hasModes ? 'modes' : 'dependencies');
  if (view !== 'trace' && (args.inputs ?? args.set) !== undefined) {
    throw new UsageError(`--${args.inputs === undefined ? 'set' : 'inputs'} applies only to --view trace`);
  }
  if (view === 'modes' && !hasModes) {
    throw inputError({ ...outline.program.source, text: '' }, START, 'unsupported', 'there is no mode class to draw');
  }
  if (view === 'trace') drawTrace(outline, args);
  else
    writeResult(args.output, await dotToSvg(view === 'modes' ? await modeMachines(outline) : dependencyGraph(outline)));
  return STATUS.success;
}

export function execute(args: ScrArguments): Promise<number> {
  return withSpecification(args, 'draw', (outline) => draw(outline, args));
}
