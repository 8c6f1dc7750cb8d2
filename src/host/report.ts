import { LimitError } from '../limits/errors.js';
import { asLimitError } from '../limits/resources.js';
import { Exit } from '../runtime/fault.js';
import { type Diagnostic, InputError, renderDiagnostic, type Source, UsageError } from '../source/diagnostic.js';
import { Interrupted } from './interrupt.js';
import { isNews } from './replay.js';
import { standardIo, writeBytes } from './streams.js';
import { isTerminal } from './terminal.js';
import { explainedThreadError } from './threads/errors.js';

export const STATUS = { success: 0, badInput: 1, badUsage: 2, internal: 70, interrupted: 130 };

const MOST_DIAGNOSTICS = 50;

export function print(text: string): void {
  standardIo.write(1, Buffer.from(text));
}

export function printError(line: string): void {
  try {
    if (isNews(line)) writeBytes(2, Buffer.from(`${line}\n`));
  } catch {
    // That no one reads a message changes neither the work nor its exit status.
  }
}

export function printDiagnostics(diagnostics: Diagnostic[], sources: Source[]): void {
  const colour = isTerminal(2) && !process.env.NO_COLOR;
  for (const diagnostic of diagnostics.slice(0, MOST_DIAGNOSTICS))
    printError(renderDiagnostic(diagnostic, sources, colour));
  if (diagnostics.length > MOST_DIAGNOSTICS) printError(`and ${diagnostics.length - MOST_DIAGNOSTICS} more`);
}

/** Tells the user what ended a command, and returns the exit status. */
export function reportFailure(thrown: unknown, command = 'hls'): number {
  const error = asLimitError(explainedThreadError(thrown));
  if (error instanceof Exit) return error.status;
  if (error instanceof InputError) {
    printDiagnostics(error.diagnostics, error.sources);
    return STATUS.badInput;
  }
  if (error instanceof UsageError || error instanceof Interrupted) {
    printError(`${command}: ${error instanceof UsageError ? 'error: ' : ''}${error.message}`);
    return error instanceof UsageError ? STATUS.badUsage : STATUS.interrupted;
  }
  if (error instanceof LimitError) {
    printError(`${command}: error: ${error.message}`);
    return STATUS.badInput;
  }
  const details = process.env.HLS_TRACE && error instanceof Error ? error.stack : String(error);
  printError(`${command}: internal error: ${details}`);
  return STATUS.internal;
}
