import { readFileSync } from 'node:fs';
import { lines } from './lines.js';

export const SUMS = 'program = { sum, ";" };\nsum = sum, "+", term | term;\nterm = integer | "(", sum, ")";';

export const sums = (count) => '1 + (2 + 3);\n'.repeat(count);

/** A grammar in BNF, with a left-recursive rule for each keyword. */
export const keywordGrammar = (count) => `<start> ::= ${lines(count, (n) => `<list${n}>`, ' | ')}
${lines(count, (n) => `<list${n}> ::= "word${n}" | <list${n}> "x"`)}
`;

/** The definition that `hls new` writes, with so many more kinds of statement. */
export function keywordLanguage(count) {
  const rules = lines(count, (n) => `statement(set${n}(E)) --> [set${n}], expression(E).`);
  const meanings = lines(count, (n) => `statement(set${n}(E)) --> expression(E, V), update(cell${n}, V).`);
  return readFileSync(new URL('../../examples/starter/language.pl', import.meta.url), 'utf8')
    .replace(/^statement\(print.*\[print\]/m, `${rules}\n$&`)
    .replace(/^statement\(print.*print_integer/m, `${meanings}\n$&`);
}

/** Ordinary Prolog: a table of edges, and a predicate for each few of them. */
export const edgeFacts = (count) => `${lines(10 * count, (n) => `edge(${n}, ${n + 1}).`)}
${lines(count, (n) => `walk${n}(Tail) :- edge(${n}, Next), write(Next-Tail), walk${n + 1}(Tail).`)}
walk${count}(Tail) :- edge(Tail, Next), edge(Next, _).
`;
