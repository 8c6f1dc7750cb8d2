import { escapeXml } from '../../drawing/quoting.js';
import { listArgument } from '../../engines/builtins/arguments.js';
import type { Struct, Term } from '../../terms/term.js';
import { displayTerm } from '../../terms/write.js';

const INDENT = '  ';

/** Quotes need no escape between tags, and strings are easier to read with them. */
const content = (text: Term): string => escapeXml(displayTerm(text)).replaceAll('&quot;', '"');

function layOutElement([name, attributes, nodes]: Term[], indent: string, lines: string[]): void {
  const written = listArgument(attributes).map((pair) => {
    const [key, value] = (pair as Struct).args.map(displayTerm);
    return ` ${key}="${escapeXml(value)}"`;
  });
  const [start, end] = [`${indent}<${name}${written.join('')}`, `</${name}>`];
  const children = listArgument(nodes) as Struct[];
  if (children.length === 0) lines.push(`${start}/>`);
  else if (children.length === 1 && children[0].name === 'text')
    lines.push(`${start}>${content(children[0].args[0])}${end}`);
  else {
    lines.push(`${start}>`);
    layOutAll(nodes, indent + INDENT, lines);
    lines.push(indent + end);
  }
}

function layOutAll(nodes: Term, indent: string, lines: string[]): void {
  for (const { name, args } of listArgument(nodes) as Struct[]) {
    if (name === 'xml') layOutElement(args, indent, lines);
    else if (name === 'text') lines.push(indent + content(args[0]));
    else if (name === 'comment') lines.push(`${indent}<!-- ${content(args[0]).replace(/-(?=-)/g, '- ')} -->`);
    else lines.push(indent + displayTerm(args[0]));
    if (name !== 'block') continue;
    layOutAll(args[1], indent + INDENT, lines);
    if (args[2] !== 'none') lines.push(indent + displayTerm(args[2]));
  }
}

/** The text of the nodes that a notation's writer gives; see semantics/architecture/writing.pl. */
export function layOut(nodes: Term): string {
  const lines: string[] = [];
  layOutAll(nodes, '', lines);
  return lines.map((line) => `${line}\n`).join('');
}
