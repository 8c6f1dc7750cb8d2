import { optimiseAsUsual } from '../host/jit.js';
import { Outline } from '../languages/scr/analysis/outline.js';
import type { ExplorationOptions } from '../languages/scr/analysis/verify.js';
import { readSettings } from '../languages/settings.js';
import { locatedIn } from '../pipeline/failures.js';
import { asMisfit } from '../pipeline/misfits.js';
import { UsageError } from '../source/diagnostic.js';
import { Progress } from './compilation.js';
import { openProgram, prepareProgram } from './program.js';
import { DEFAULT_BOUNDS, type ScrArguments } from './options/scr.js';

/** Runs a command that only SCR has. `feature` names it in a refusal. */
export async function withSpecification<Result>(
  args: ScrArguments,
  feature: string,
  work: (outline: Outline) => Promise<Result>,
): Promise<Result> {
  const opened = openProgram(args);
  const { driver, name } = opened.definition.manifest;
  if (driver !== 'scr') throw new UsageError(`${feature} applies to SCR specifications, not to ${name}`);
  try {
    return await work(new Outline(await prepareProgram(args, opened)));
  } catch (error) {
    throw locatedIn(opened.source, asMisfit(opened.definition, error));
  }
}

/** Explores the states, with progress on a terminal. */
export async function explore<Result>(
  args: ScrArguments,
  work: (options: ExplorationOptions) => Promise<Result>,
): Promise<Result> {
  const progress = new Progress();
  optimiseAsUsual();
  try {
    return await work({
      settings: readSettings(args.set ?? []),
      engine: args.engine,
      maxStates: args.maxStates ?? DEFAULT_BOUNDS.maxStates,
      maxDepth: args.maxDepth ?? DEFAULT_BOUNDS.maxDepth,
      show: (text) => progress.show(text),
    });
  } finally {
    progress.clear();
  }
}
