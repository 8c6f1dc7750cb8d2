import { hostEnvironment } from '../../host/environment.js';
import { printError } from '../../host/report.js';
import { supervise } from '../../host/supervise.js';
import { interpreter } from '../../pipeline/prepare.js';
import { type Arguments, runOptions } from '../options.js';
import { prepareProgram } from '../program.js';

const PATIENCE_MICROSECONDS = 5e6;

function slowRunHint(): () => void {
  let given = false;
  return () => {
    if (given || process.cpuUsage().user < PATIENCE_MICROSECONDS) return;
    given = true;
    printError("hls: interpreting is slow; 'hls run' gives the same result from compiled code");
  };
}

export async function execute(args: Arguments): Promise<number> {
  const program = await prepareProgram(args);
  const { driver, signature, definition, source } = program;
  const options = runOptions(args, driver, definition.manifest.name);
  const environment = hostEnvironment();
  const limits = { maxSteps: args.maxSteps, onProgress: slowRunHint() };
  const executor = await interpreter(program, args.engine, environment.streams, limits);
  return supervise(source, environment, () => driver.run(signature, executor, options, environment));
}
