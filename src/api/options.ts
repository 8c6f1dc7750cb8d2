import type { Driver, RunOptions as DriverOptions } from '../pipeline/driver.js';
import { UsageError } from '../source/diagnostic.js';
import type { RunOptions } from './types.js';

export function driverOptions(options: RunOptions, { accepts }: Driver, language: string): DriverOptions {
  const given = { json: options.json, format: options.format, inputs: options.inputs, directory: options.dir };
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || accepts.includes(name as keyof DriverOptions)) continue;
    throw new UsageError(`--${name === 'directory' ? 'dir' : name} does not apply to ${language}`);
  }
  const settings = Object.entries(options.set ?? {}).map(([name, value]) => [name, String(value)] as const);
  return { ...given, settings: new Map(settings) };
}
