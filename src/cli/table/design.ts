import { type Command, INPUT_OPTIONS, languageOptions, text } from '../options/index.js';

const { lang, semantics } = languageOptions('native');

/** The commands for someone who defines a language. */
export const DESIGN_COMMANDS: Command[] = [
  {
    name: 'new',
    summary: 'Start a language: write a small working definition, with an example',
    operands: 'NAME',
    readsNoFile: true,
    options: {},
    examples: [['hls new tiny', 'Make the folder tiny, with language.pl, example.tiny and example.out']],
    load: () => import('../commands/new.js'),
  },
  {
    name: 'test',
    summary: "Run a definition's examples on both engines and as compiled code",
    operands: '[LANG] FOLDER',
    options: {
      lang,
      semantics,
      'max-steps': INPUT_OPTIONS['max-steps'],
      update: { describe: 'First write what each example prints now to its .out and .err files', type: 'boolean' },
    },
    examples: [
      ['hls test tiny', 'Compare what each NAME.tiny prints with NAME.out'],
      ['hls test tiny.pl examples', 'Take the examples from another folder'],
    ],
    load: () => import('../commands/test.js'),
  },
  {
    name: 'grammar',
    summary: 'Turn BNF, EBNF or a nearley grammar into a DCG that builds trees',
    operands: 'FILE',
    options: { output: { ...text('Write to this file'), alias: 'o' } },
    examples: [
      ['hls grammar sums.bnf -o sums.pl', 'Write token rules and a DCG without left recursion'],
      ['hls parse sums.bnf input.txt', 'Parse by the grammar as it is'],
    ],
    load: () => import('../commands/grammar.js'),
  },
];
