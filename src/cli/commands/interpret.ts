import { expectShortLivedTerms } from '../../host/jit.js';
import { printError } from '../../host/report.js';
import { type Arguments, libraryOptions } from '../options/index.js';
import { languageFor, openProgram, statusOf } from '../program.js';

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
  const { definition, source } = openProgram(args);
  const language = languageFor(args, definition, { onStart: expectShortLivedTerms, onProgress: slowRunHint() });
  return statusOf(await language.interpret(source, libraryOptions(args)));
}
