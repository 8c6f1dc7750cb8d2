import { consultPrelude, PRELUDE_FILE } from '../definition/definition.js';
import { Rules } from '../engines/rules.js';
import { consult } from '../horn/consult.js';
import type { Source } from '../source/diagnostic.js';
import { readPackageFile } from './package.js';

const FILES = ['grammars/debugger/grammar.pl', 'semantics/debugger/valuation.pl'];

function read(file: string): Source {
  return { file, text: readPackageFile(file) };
}

/** The grammar and the meaning of the debugger's commands. */
export function loadCommandLanguage(): Rules {
  return new Rules(consult(FILES.map(read), { prelude: consultPrelude(read(PRELUDE_FILE)) }).program);
}
