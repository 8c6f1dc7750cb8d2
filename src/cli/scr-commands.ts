import type { Options } from 'yargs';
import { UsageError } from '../source/diagnostic.js';
import { type Arguments, type Command, INPUT_OPTIONS, JSON_OPTION, languageOptions, text } from './options.js';

export interface ScrArguments extends Arguments {
  maxStates?: number;
  maxDepth?: number;
  equivalence?: boolean;
  save?: string;
  view?: string;
}

export const DEFAULT_BOUNDS = { maxStates: 5_000_000, maxDepth: 20 };

function countOption(name: string, least: number, describe: string): Record<string, Options> {
  function coerce(value: unknown): number {
    const count = String(value).trim() === '' ? NaN : Number(value);
    if (Number.isSafeInteger(count) && count >= least) return count;
    throw new UsageError(`--${name} takes a whole number from ${least}, not '${value}'`);
  }
  return { [name]: { ...text(describe), coerce } };
}

const EXPLORATION_OPTIONS: Record<string, Options> = {
  ...languageOptions('native'),
  ...JSON_OPTION,
  set: { ...INPUT_OPTIONS.set, describe: "Fix a value declared 'initially -', as NAME=VALUE; otherwise all are tried" },
  ...countOption(
    'max-states',
    1,
    `Cut the search short beyond this many states [default: ${DEFAULT_BOUNDS.maxStates}]`,
  ),
  ...countOption('max-depth', 0, `The greatest k for induction [default: ${DEFAULT_BOUNDS.maxDepth}]`),
};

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
    load: () => import('./commands/verify.js'),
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
    load: () => import('./commands/scenarios.js'),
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
    load: () => import('./commands/draw.js'),
  },
];
