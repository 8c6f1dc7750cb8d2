import type { Io } from '../../runtime/streams.js';
import { inputError } from '../../source/diagnostic.js';
import { closestName } from '../../source/spelling.js';
import { columnOfCell, DELIMITERS, splitLines } from './csv.js';
import { lineBatches, LONGEST_LINE } from './lines.js';
import type { Changes, Variable } from './signature.js';
import { indexOfName, Mistake, namesOf, quoted, readMonitored, readValue } from './values.js';

interface Line {
  number: number;
  text: string;
}

/** A line, cut into cells at one delimiter. */
interface Row extends Line {
  delimiter: string;
  cells: string[];
}

/** How many lines of titles may stand above the header. */
export const MOST_TITLES = 20;

/** Turns the lines of a scenario into steps. */
class ScenarioReader {
  private delimiter = DELIMITERS[0];
  /** The variable of each column, once the header is found. A column with no heading has none. */
  private columns?: (number | undefined)[];
  private readonly titles: Line[] = [];
  private readonly names: string[];
  private lineCount = 0;
  private stepCount = 0;
  private emptyLines = 0;

  constructor(
    private readonly variables: Variable[],
    private readonly file: string,
  ) {
    this.names = namesOf(variables);
  }

  *read(batch: string[]): Generator<Changes> {
    let start = 0;
    for (; !this.columns && start < batch.length; start++) this.seekHeader(this.nextLine(batch[start]));
    if (start === batch.length) return;
    const split = splitLines(batch.slice(start), this.delimiter);
    for (const [index, cells] of split.entries()) {
      const line = this.nextLine(batch[start + index]);
      if (isComment(line)) continue;
      if (!cells) return this.refuse(line, line.text.indexOf('"') + 1, 'the quotes on this line do not enclose cells');
      if (line.text.trim() === '' && cells.length === 1) {
        // With one column, this is how a spreadsheet saves an empty cell. It is a step if a row follows.
        if (this.columns!.length === 1) this.emptyLines++;
        continue;
      }
      for (; this.emptyLines > 0; this.emptyLines--, this.stepCount++) yield new Map();
      yield this.changes({ number: line.number, text: line.text, delimiter: this.delimiter, cells });
    }
  }

  /** Lines that were taken for titles were not, if no header came. */
  finish(): void {
    if (this.columns || this.titles.length === 0) return;
    const isNearName = (cell: string): boolean => closestName(cell, this.names) !== undefined;
    const misspelt = this.titles.map((line) => bestSplit(line, isNearName)).find((row) => row !== undefined);
    if (misspelt) this.readHeader(misspelt);
    const [first] = this.titles;
    this.refuse(first, 1, `expected a header of monitored variables, found ${quoted(first.text.trim())}`);
  }

  private nextLine(text: string): Line {
    const line = { number: ++this.lineCount, text };
    if (text.length > LONGEST_LINE) this.refuse(line, 1, 'the line is too long');
    return line;
  }

  private seekHeader(line: Line): void {
    if (isComment(line) || /^[\s,;]*$/.test(line.text)) return;
    const header = bestSplit(line, (cell) => indexOfName(this.names, cell) >= 0);
    if (header) this.readHeader(header);
    else if (this.titles.push(line) > MOST_TITLES) this.finish();
  }

  private readHeader(row: Row): void {
    const columns: (number | undefined)[] = [];
    this.eachCell(row, '', (text, cell) => {
      const index = readMonitored(this.variables, text);
      if (columns.includes(index)) throw new Mistake(`${quoted(text)} has two columns`);
      columns[cell] = index;
    });
    columns.length = row.cells.length;
    this.columns = columns;
    this.delimiter = row.delimiter;
  }

  private changes(row: Row): Changes {
    const changes: Changes = new Map();
    this.eachCell(row, `step ${++this.stepCount}: `, (text, cell) => {
      const index = this.columns![cell];
      if (index === undefined) throw new Mistake(`${quoted(text)} is in a column with no heading`);
      changes.set(index, readValue(this.variables[index], text));
    });
    return changes;
  }

  /** Reads the cells that are not empty, and locates a mistake in one. */
  private eachCell(row: Row, context: string, read: (text: string, cell: number) => void): void {
    row.cells.forEach((text, cell) => {
      try {
        if (text !== '') read(text, cell);
      } catch (error) {
        if (!(error instanceof Mistake)) throw error;
        this.refuse(row, columnOfCell(row.text, row.delimiter, cell), context + error.message);
      }
    });
  }

  private refuse({ number, text }: Line, column: number, message: string): never {
    // Earlier lines are not kept, and only this one is shown.
    const source = { file: this.file, text: '\n'.repeat(number - 1) + text };
    throw inputError(source, { line: number, column: Math.max(column, 1) }, 'scenario', message);
  }
}

function isComment({ text }: Line): boolean {
  return text.trimStart().startsWith('#');
}

/** A line cut at the delimiter that gives the most wanted cells, if any gives one. */
function bestSplit(line: Line, isWanted: (cell: string) => boolean): Row | undefined {
  let best: Row | undefined;
  let most = 0;
  for (const delimiter of DELIMITERS) {
    const cells = splitLines([line.text], delimiter)[0] ?? [];
    const count = cells.filter(isWanted).length;
    if (count > most) [best, most] = [{ ...line, delimiter, cells }, count];
  }
  return best;
}

/** The steps of a CSV scenario, read as they are needed. */
export function* readScenario(variables: Variable[], file: string, read: Io['read']): Generator<Changes> {
  const reader = new ScenarioReader(variables, file);
  for (const batch of lineBatches(read)) yield* reader.read(batch);
  reader.finish();
}
