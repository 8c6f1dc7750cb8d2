import { consultPrelude, PRELUDE_FILE } from '../../definition/definition.js';
import { readSource } from '../../host/files.js';
import { readPackageFile } from '../../host/package.js';
import { printError, STATUS } from '../../host/report.js';
import { locatedIn } from '../../pipeline/failures.js';
import { specialiseOrdinary } from '../../pipeline/ordinary-program.js';
import { UsageError, withSources } from '../../source/diagnostic.js';
import type { Arguments } from '../options/index.js';
import { writeResult } from '../output.js';

export function execute({ words, goal, output }: Arguments & { goal?: string }): number {
  if (words.length !== 1 || goal === undefined) throw new UsageError('give one Prolog file, and a call with --goal');
  const prelude = consultPrelude({ file: PRELUDE_FILE, text: readPackageFile(PRELUDE_FILE) });
  const source = readSource(words[0]);
  try {
    const { text, note } = specialiseOrdinary(source, goal, prelude);
    if (note) printError(`hls: warning: ${note}`);
    writeResult(output, text);
    return STATUS.success;
  } catch (error) {
    throw locatedIn(source, withSources(error, [source]));
  }
}
