import { consultHelpers, consultPrelude, PARSING_FILE, PRELUDE_FILE } from '../../definition/definition.js';
import { filesOfGrammar } from '../../host/definitions.js';
import { readSource } from '../../host/files.js';
import { packagePath } from '../../host/package.js';
import { printDiagnostics, STATUS } from '../../host/report.js';
import { dcgText } from '../../parsing/bnf/dcg-text.js';
import { readBnf } from '../../parsing/bnf/read.js';
import { readLexicon } from '../../parsing/read-lexicon.js';
import { UsageError } from '../../source/diagnostic.js';
import type { Arguments } from '../options/index.js';
import { writeResult } from '../output.js';

export function execute({ words, output }: Arguments): number {
  if (words.length !== 1) throw new UsageError('give one grammar: a file of BNF, EBNF or nearley, or -');
  const source = readSource(words[0]);
  const prelude = consultPrelude(readSource(packagePath(PRELUDE_FILE)));
  const helpers = consultHelpers(readSource(packagePath(PARSING_FILE)), prelude);
  const grammar = readBnf(source, { ...filesOfGrammar(source), helpers }, readLexicon([]));
  const text = dcgText(grammar, helpers);
  printDiagnostics(grammar.missing, grammar.sources);
  writeResult(output, text);
  return STATUS.success;
}
