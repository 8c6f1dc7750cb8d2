import { type Command, JSON_OPTION, languageOptions, text } from '../options/index.js';

const { lang, semantics } = languageOptions('native');
const output = { ...text('Write to this file'), alias: 'o' };

export const SPECIALISER_COMMANDS: Command[] = [
  {
    name: 'annotate',
    summary: 'Show each goal of a definition as static or dynamic, and why',
    operands: 'LANG',
    options: { lang, semantics, ...JSON_OPTION },
    examples: [['hls annotate ./my-language', 'See what compiling will remove']],
    load: () => import('../commands/annotate.js'),
  },
  {
    name: 'cogen',
    summary: 'Write a stand-alone compiler for a language',
    operands: 'LANG [-o FILE]',
    options: { lang, semantics, output },
    examples: [['hls cogen ./my-language -o compiler.mjs', 'Then: node compiler.mjs PROGRAM --target c']],
    load: () => import('../commands/cogen.js'),
  },
  {
    name: 'specialize',
    summary: 'Specialise an ordinary Prolog program to a goal',
    operands: 'FILE.pl --goal GOAL',
    options: { goal: text('The call, with variables for what is not known yet'), output },
    examples: [["hls specialize match.pl --goal 'match([a,a,b], Text)'", 'A matcher for one pattern']],
    load: () => import('../commands/specialize.js'),
  },
];
