import { Fault } from '../../runtime/fault.js';
import { isInteger, list, listItems, normalInteger, type Struct, struct, type Term } from '../../terms/term.js';
import { displayTerm } from '../../terms/write.js';
import type { Folder, Runner } from '../../pipeline/driver.js';

/** The file that each `edit ... quit` script names, and where it does. */
export interface EditorSignature {
  scripts: { file: string; line: number; column: number }[];
}

type Files = Map<string, Term[]>;

export function entryName(index: number, count: number): string {
  return count === 1 ? 'main' : `script_${index + 1}`;
}

/** A line is a number only if writing that number gives the same line back. */
function toRecord(line: string): Term {
  return /^(0|-?[1-9]\d*)$/.test(line) ? normalInteger(BigInt(line)) : line;
}

function showRecord(record: Term): string {
  return isInteger(record) ? String(record) : JSON.stringify(displayTerm(record));
}

function toFileSystem(files: Files): Term {
  return list(
    [...files].map(([name, records]) => struct('-', name, list(records.map((value) => struct('rec', value))))),
  );
}

function fromFileSystem(term: Term): Files {
  const entries = listItems(term)!.map((pair) => (pair as Struct).args);
  const recordsOf = (file: Term): Term[] => listItems(file)!.map((record) => (record as Struct).args[0]);
  return new Map(entries.map(([name, file]) => [displayTerm(name), recordsOf(file)]));
}

function readRecords(folder: Folder, name: string): Term[] | undefined {
  const lines = folder.read(name)?.text.split('\n');
  if (lines?.at(-1) === '') lines.pop();
  return lines?.map(toRecord);
}

export const run: Runner<EditorSignature> = ({ scripts }, executor, { json, directory }, environment) => {
  const folder = directory === undefined ? undefined : environment.openFolder(directory);
  for (const script of folder ? scripts : []) {
    if (/^(\.{0,2}$|\w:)|[/\\]/.test(script.file)) {
      throw new Fault(`'${script.file}' is not the name of a file directly inside ${directory}`, script);
    }
  }
  let files: Files = new Map();
  scripts.forEach(({ file }, index) => {
    const records = folder && !files.has(file) ? readRecords(folder, file) : undefined;
    if (records) files.set(file, records);
    files = fromFileSystem(executor.call(entryName(index, scripts.length), [toFileSystem(files)])[0]);
    folder?.write(file, (files.get(file) ?? []).map((record) => `${displayTerm(record)}\n`).join(''));
  });
  const shown = [...files].map(([name, records]) => [name, records.map(showRecord).join(', ')]);
  environment.streams.writeText(
    json
      ? `{${shown.map(([name, records]) => `${JSON.stringify(name)}: [${records}]`).join(', ')}}\n`
      : shown.map(([name, records]) => `${name}: [${records}]\n`).join(''),
  );
};
