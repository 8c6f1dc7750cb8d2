import type { Options } from 'yargs';
import { LIMIT_OPTIONS } from './limit-options.js';
import type { Command } from './options.js';

/** All that a command takes: its own options, and those that commands share. */
export function optionsOf(command: Command | undefined): Record<string, Options> {
  return {
    ...command?.options,
    ...(command && !command.readsNoFile ? LIMIT_OPTIONS : {}),
    help: { describe: 'Show this help', type: 'boolean', alias: 'h' },
    version: { describe: 'Show the version', type: 'boolean' },
  };
}
