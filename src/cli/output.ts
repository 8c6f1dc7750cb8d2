import { isSource } from '../host/files.js';
import { print, printError } from '../host/report.js';
import { holdSignals } from '../host/signals.js';
import { keepCopy, writeAtomically } from '../host/writing.js';

/** To the file that `-o` names, or else to the standard output. */
export function writeResult(output: string | undefined, text: string): void {
  if (output === undefined || output === '-') return print(text);
  holdSignals();
  if (isSource(output)) printError(`hls: warning: ${output} is also an input; ${keepCopy(output)} has its old text`);
  writeAtomically(output, text);
}
