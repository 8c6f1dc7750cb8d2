import { basename } from 'node:path';
import { print, STATUS } from '../../host/report.js';
import { UsageError } from '../../source/diagnostic.js';
import { complete } from '../completion/candidates.js';
import { SCRIPTS } from '../completion/scripts.js';
import type { Arguments, Command } from '../options/index.js';

function scriptFor(words: string[]): string {
  const script =
    words.length === 0
      ? (SCRIPTS.get(basename(process.env.SHELL ?? '')) ?? SCRIPTS.get('bash'))
      : SCRIPTS.get(words.join(' '));
  if (script !== undefined) return script;
  throw new UsageError(
    `there is no completion for '${words.join(' ')}': give one of ${[...SCRIPTS.keys()].join(', ')}`,
  );
}

function answerFor(words: string[], commands: Command[]): string {
  const { candidates, takesFiles } = complete(words, commands);
  const lines = candidates.map(({ word, meaning }) => (meaning ? `${word}\t${meaning}` : word));
  return `${[takesFiles ? 'files' : 'words', ...lines].join('\n')}\n`;
}

export function completionOf(commands: Command[]): { execute(args: Arguments & { complete?: boolean }): number } {
  return {
    execute(args) {
      print(args.complete ? answerFor(args.words, commands) : scriptFor(args.words));
      return STATUS.success;
    },
  };
}
