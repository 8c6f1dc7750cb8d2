import { type Command, JSON_OPTION, languageOptions, text } from './options.js';

const { lang, semantics } = languageOptions('native');
const output = { ...text('Write to this file'), alias: 'o' };

export const SPECIALISER_COMMANDS: Command[] = [
  {
    name: 'annotate',
    summary: 'Show each goal of a definition as static or dynamic, and why',
    operands: 'LANG',
    options: { lang, semantics, ...JSON_OPTION },
    examples: [['hls annotate ./my-language', 'See what compiling will remove']],
    load: () => import('./commands/annotate.js'),
  },
  {
    name: 'specialize',
    summary: 'Specialise an ordinary Prolog program to a goal',
    operands: 'FILE.pl --goal GOAL',
    options: { goal: text('The call, with variables for what is not known yet'), output },
    examples: [["hls specialize match.pl --goal 'match([a,a,b], Text)'", 'A matcher for one pattern']],
    load: () => import('./commands/specialize.js'),
  },
];
