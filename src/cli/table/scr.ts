import { type Command, INPUT_OPTIONS, languageOptions, text } from '../options/index.js';
import { EXPLORATION_OPTIONS } from '../options/scr.js';

export const SCR_COMMANDS: Command[] = [
  {
    name: 'verify',
    summary: "Check an SCR specification's assertions in every reachable state",
    operands: '[LANG] SPEC',
    options: {
      ...EXPLORATION_OPTIONS,
      save: text('Write each counterexample to this folder, as a scenario'),
      equivalence: {
        describe: 'Instead, compare the compiled code with the definition on every reachable transition',
        type: 'boolean',
      },
    },
    examples: [
      ['hls verify cruise.scr --save found', 'Verify, and save the counterexamples'],
      ['hls verify cruise.scr --equivalence', 'Compare the compiled code with the definition'],
    ],
    load: () => import('../commands/verify.js'),
  },
  {
    name: 'scenarios',
    summary: 'Generate scenarios that fire every reachable row of an SCR specification',
    operands: '[LANG] SPEC',
    options: {
      ...EXPLORATION_OPTIONS,
      output: { ...text('Write each scenario and its trace to this folder'), alias: 'o' },
    },
    examples: [['hls scenarios cruise.scr -o tests', 'Write tests/cruise-1.csv, tests/cruise-1.trace.csv and so on']],
    load: () => import('../commands/scenarios.js'),
  },
  {
    name: 'draw',
    summary: 'Draw an SCR specification or a trace, as SVG',
    operands: '[LANG] SPEC',
    options: {
      ...languageOptions('native'),
      view: {
        ...text('What to draw [default: trace with --inputs; else modes, if there is a mode class]'),
        choices: ['modes', 'dependencies', 'trace'],
      },
      inputs: text('The scenario whose trace is drawn, a CSV file'),
      set: INPUT_OPTIONS.set,
      output: { ...text('Write to this file'), alias: 'o' },
    },
    examples: [
      ['hls draw cruise.scr -o modes.svg', 'The mode machines'],
      ['hls draw cruise.scr --view dependencies -o graph.svg', 'What each table reads'],
      ['hls draw cruise.scr --inputs cruise.csv -o trace.svg', 'A timing diagram'],
    ],
    load: () => import('../commands/draw.js'),
  },
];
