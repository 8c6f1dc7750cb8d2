import type { Options } from 'yargs';
import { LIMIT_OPTIONS } from './limits.js';
import { type Command, text } from './index.js';

const ENCODING_OPTION = { encoding: text('The encoding of files that are not Unicode, such as windows-1251 or cp437') };

/** All that a command takes: its own options, and those that commands share. */
export function optionsOf(command: Command | undefined): Record<string, Options> {
  return {
    ...command?.options,
    ...(command && !command.readsNoFile ? { ...ENCODING_OPTION, ...LIMIT_OPTIONS } : {}),
    help: { describe: 'Show this help', type: 'boolean', alias: 'h' },
    version: { describe: 'Show the version', type: 'boolean' },
  };
}
