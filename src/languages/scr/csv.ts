import { CsvError, parse } from 'csv-parse/sync';

/*!
 * This program includes csv-parse, under the following licence.
 *
 * The MIT License (MIT)
 *
 * Copyright (c) 2010 Adaltas
 *
 * Permission is hereby granted, free of charge, to any person obtaining a copy
 * of this software and associated documentation files (the "Software"), to deal
 * in the Software without restriction, including without limitation the rights
 * to use, copy, modify, merge, publish, distribute, sublicense, and/or sell
 * copies of the Software, and to permit persons to whom the Software is
 * furnished to do so, subject to the following conditions:
 *
 * The above copyright notice and this permission notice shall be included in all
 * copies or substantial portions of the Software.
 *
 * THE SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR
 * IMPLIED, INCLUDING BUT NOT LIMITED TO THE WARRANTIES OF MERCHANTABILITY,
 * FITNESS FOR A PARTICULAR PURPOSE AND NONINFRINGEMENT. IN NO EVENT SHALL THE
 * AUTHORS OR COPYRIGHT HOLDERS BE LIABLE FOR ANY CLAIM, DAMAGES OR OTHER
 * LIABILITY, WHETHER IN AN ACTION OF CONTRACT, TORT OR OTHERWISE, ARISING FROM,
 * OUT OF OR IN CONNECTION WITH THE SOFTWARE OR THE USE OR OTHER DEALINGS IN THE
 * SOFTWARE.
 */
export const DELIMITERS = [',', ';', '\t'];

/** Such as the no-break space, which text gets from a web page or a spreadsheet. */
const OTHER_SPACES = /[^\S \t\n]/g;

function records(lines: string[], delimiter: string): string[][] | undefined {
  try {
    const options = { delimiter, record_delimiter: '\n', relax_column_count: true, trim: true };
    return parse(`${lines.join('\n')}\n`.replace(OTHER_SPACES, ' '), options);
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}

/** The cells of each line; none for a line whose quotes are wrong. No value of SCR spans lines. */
export function splitLines(lines: string[], delimiter: string): (string[] | undefined)[] {
  const together = records(lines, delimiter);
  const split = together?.length === lines.length ? together : lines.map((line) => records([line], delimiter)?.[0]);
  return split.map((cells) => cells?.map((cell) => cell.trim()));
}

/** The column at which a cell starts. */
export function columnOfCell(line: string, delimiter: string, cell: number): number {
  const chars = [...line];
  let index = 0;
  for (let passed = 0, inQuotes = false; passed < cell && index < chars.length; index++) {
    if (chars[index] === '"') inQuotes = !inQuotes;
    else if (chars[index] === delimiter && !inQuotes) passed++;
  }
  while (chars[index] !== delimiter && /^\s$/.test(chars[index])) index++;
  return index + 1;
}

export function columnOfQuote(line: string): number {
  return [...line].indexOf('"') + 1;
}
