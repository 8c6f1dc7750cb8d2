import type { Options } from 'yargs';
import { UsageError } from '../source/diagnostic.js';
import { type Arguments, INPUT_OPTIONS, JSON_OPTION, languageOptions, text } from './options.js';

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
