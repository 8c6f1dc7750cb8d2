import type { Options } from 'yargs';
import { type Arguments, countOption, INPUT_OPTIONS, JSON_OPTION, languageOptions } from './index.js';

export interface ScrArguments extends Arguments {
  maxStates?: number;
  maxDepth?: number;
  equivalence?: boolean;
  save?: string;
  view?: string;
}

export const DEFAULT_BOUNDS = { maxStates: 5_000_000, maxDepth: 20 };

export const EXPLORATION_OPTIONS: Record<string, Options> = {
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
