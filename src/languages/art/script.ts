import type { Definition } from '../../definition/definition.js';
import { type Program, toBody } from '../../horn/clause.js';
import { checkedBy, type CheckedProgram } from '../../pipeline/check.js';
import { locatedIn } from '../../pipeline/failures.js';
import { parseNatively } from '../../parsing/parser.js';
import type { Source } from '../../source/diagnostic.js';
import { positionFinder } from '../../source/positions.js';
import {
  argsOf,
  type Callable,
  indicatorOf,
  isStruct,
  listItems,
  nameOf,
  type Struct,
  struct,
  type Term,
  Var,
} from '../../terms/term.js';
import type { Subject } from '../../pipeline/driver.js';
import { parseText, type Text } from './parser.js';

/** Lowering is to a script what reading is to a definition in Prolog, so it is done natively, whichever engine runs it. */
export function lowered(art: Definition, source: Source, parsed: Term, check = 'lowered_script'): CheckedProgram {
  const checking = { ...art, manifest: { ...art.manifest, check } };
  return checkedBy(checking, source, parsed, (options) => art.semantics.native(options));
}

/** The definition of ART, joined with the clauses to which it has lowered a script. */
export function withScript(art: Definition, script: Term): Definition {
  const program: Program = new Map();
  const [clauses] = (script as Struct).args;
  for (const clause of listItems(clauses)!) {
    const [head, body] = (isStruct(clause, ':-', 2) ? clause.args : [clause, 'true']) as Callable[];
    const indicator = indicatorOf(head);
    if (!program.has(indicator)) {
      program.set(indicator, { name: nameOf(head), arity: argsOf(head).length, nonterminal: false, clauses: [] });
    }
    program.get(indicator)!.clauses.push({ head, body: toBody(body) });
  }
  return { ...art, semantics: art.semantics.extended(program), lowered: clauses };
}

/** The term that a text stands for. `input` is the `text(Text, Start, Grammar)` of a task. */
export function termOf(input: Struct, text: Text, ask: Subject['ask']): Term {
  const [grammar, term] = [input.args[2] as Struct, new Var()];
  return ask(term, struct(grammar.name === 'terms' ? 'internal' : 'derivation', parseText(grammar, text), term));
}

/** The language that a script defines. */
export function languageOf(art: Definition, source: Source, name: string): Definition {
  const { tree, ask } = lowered(art, source, parseNatively(source, art.syntax), 'lowered_language');
  const [task] = listItems((tree as Struct).args[1]) as Struct[];
  const parse = (program: Source): Term => {
    const text = { source: program, text: program.text, locate: positionFinder(program.text) };
    try {
      return termOf(task.args[2] as Struct, text, ask);
    } catch (error) {
      throw locatedIn(program, error);
    }
  };
  return {
    ...withScript(art, tree),
    manifest: { ...art.manifest, name, extensions: [] },
    syntax: { ...art.syntax, parse },
  };
}
