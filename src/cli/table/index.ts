import { ARCHITECTURE_COMMANDS } from './architecture.js';
import { DESIGN_COMMANDS } from './design.js';
import { INSTRUMENTED_COMMANDS } from './instrumented.js';
import { FLAT_COMMANDS } from './flat.js';
import { type Command, JSON_OPTION } from '../options/index.js';
import { RUNNING_COMMANDS } from './running.js';
import { SCR_COMMANDS } from './scr.js';
import { SPECIALISER_COMMANDS } from './specialiser.js';

export const COMMANDS: Command[] = [
  ...RUNNING_COMMANDS,
  ...INSTRUMENTED_COMMANDS,
  ...DESIGN_COMMANDS,
  ...ARCHITECTURE_COMMANDS,
  ...SCR_COMMANDS,
  ...FLAT_COMMANDS,
  ...SPECIALISER_COMMANDS,
  {
    name: 'languages',
    summary: 'List the bundled languages',
    operands: '',
    readsNoFile: true,
    options: JSON_OPTION,
    examples: [['hls languages', 'Show each name with its file extensions']],
    load: () => import('../commands/languages.js'),
  },
  {
    name: 'completion',
    summary: 'Print a script that makes a shell complete commands, options, languages and files',
    operands: '[bash|zsh|fish]',
    readsNoFile: true,
    options: { complete: { describe: 'List what the last word may become', type: 'boolean', hidden: true } },
    examples: [
      ['eval "$(hls completion bash)"', 'In ~/.bashrc; with zsh, in ~/.zshrc'],
      ['hls completion fish > ~/.config/fish/completions/hls.fish', 'Once, for fish'],
    ],
    load: async () => (await import('../commands/completion.js')).completionOf(COMMANDS),
  },
];
