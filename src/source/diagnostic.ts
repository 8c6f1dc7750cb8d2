import { printable } from './wording.js';

export interface Position {
  line: number;
  /** Counts characters, not bytes or UTF-16 units, from 1. */
  column: number;
}

export interface Source {
  file: string;
  text: string;
  /** If the text was gathered from files: each of them, with the line of the text at which it starts. */
  parts?: (Source & { line: number })[];
}

export interface Diagnostic extends Position {
  severity: 'error' | 'warning';
  code: string;
  message: string;
  file: string;
  subject?: string;
  /** Further lines, shown below the source line. */
  notes?: string[];
  /** For `--json`: the values with which an analysis found it. */
  witness?: object;
}

export const START: Position = { line: 1, column: 1 };

export function errorAt(file: string, { line, column }: Position, code: string, message: string): Diagnostic {
  return { severity: 'error', code, message, file, line, column };
}

export function warningAt(file: string, position: Position, code: string, message: string): Diagnostic {
  return { ...errorAt(file, position, code, message), severity: 'warning' };
}

/** The input is at fault: a program, a definition, a scenario or a listing. */
export class InputError extends Error {
  readonly diagnostics: Diagnostic[];
  /** The texts that the diagnostics point into. */
  readonly sources: Source[];

  constructor(diagnostics: Diagnostic[], sources: Source[] = []) {
    const located = diagnostics.map((diagnostic) => inOwnFile(diagnostic, sources));
    super(located.map(headline).join('\n'));
    this.diagnostics = located;
    this.sources = filesOf(sources);
  }
}

function filesOf(sources: Source[]): Source[] {
  return sources.flatMap((source) => source.parts ?? source);
}

/** Moves a diagnostic from a gathered text to the file that its line came from. */
export function inOwnFile(diagnostic: Diagnostic, sources: Source[]): Diagnostic {
  const part = sources
    .find(({ file }) => file === diagnostic.file)
    ?.parts?.findLast(({ line }) => line <= diagnostic.line);
  return part ? { ...diagnostic, file: part.file, line: diagnostic.line - part.line + 1 } : diagnostic;
}

export function inputError(source: Source, position: Position, code: string, message: string): InputError {
  return new InputError([errorAt(source.file, position, code, message)], [source]);
}

/** Gives an InputError the texts that it points into. Any other error comes back as it is. */
export function withSources(error: unknown, sources: Source[]): unknown {
  return error instanceof InputError ? new InputError(error.diagnostics, [...sources, ...error.sources]) : error;
}

/** The command was wrong, or a file could not be read or written. */
export class UsageError extends Error {}

export function headline({ file, line, column, severity, message }: Diagnostic): string {
  return `${file}:${line}:${column}: ${severity}: ${message}`;
}

const WIDEST_EXCERPT = 160;

/** Neither the lines before it nor the rest of a long one are copied, as a file may be huge. */
function excerpt(text: string, { line, column }: Position): string[] {
  let start = 0;
  for (let passed = 1; passed < line && start >= 0; passed++) start = text.indexOf('\n', start) + 1 || -1;
  if (line < 1 || start < 0) return [];
  const from = column > WIDEST_EXCERPT ? column - WIDEST_EXCERPT / 2 : 0;
  const end = text.indexOf('\n', start);
  const chars: string[] = [];
  let index = 0;
  for (const char of text.slice(start, end < 0 ? undefined : end)) {
    if (index++ >= from && chars.push(printable(char)) === WIDEST_EXCERPT) break;
  }
  const indent = chars.slice(0, column - 1 - from).map((char) => (char === '\t' ? char : ' '));
  return [chars.join(''), `${indent.join('')}^`];
}

export function renderDiagnostic(diagnostic: Diagnostic, sources: Source[], colour = false): string {
  const source = filesOf(sources).find(({ file, text }) => file === diagnostic.file && text !== '');
  const tint = diagnostic.severity === 'error' ? '31' : '33';
  const first = colour ? `\x1b[1;${tint}m${headline(diagnostic)}\x1b[0m` : headline(diagnostic);
  return [first, ...(source ? excerpt(source.text, diagnostic) : []), ...(diagnostic.notes ?? [])].join('\n');
}

export function byPosition(left: Position, right: Position): number {
  return left.line - right.line || left.column - right.column;
}
