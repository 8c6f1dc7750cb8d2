import { writeAtomically } from '../host/files.js';
import { print } from '../host/report.js';
import { holdSignals } from '../host/signals.js';

/** To the file that `-o` names, or else to the standard output. */
export function writeResult(output: string | undefined, text: string): void {
  if (output === undefined || output === '-') return print(text);
  holdSignals();
  writeAtomically(output, text);
}
