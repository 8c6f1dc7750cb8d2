import { debugProgram, type Operator } from '../debugger/debug.js';
import { loadCommandLanguage } from '../host/command-language.js';
import { detachedEnvironment } from '../host/environment.js';
import { memoryIo } from '../pipeline/observe.js';
import type { PreparedProgram } from '../pipeline/prepare.js';
import { UsageError } from '../source/diagnostic.js';
import { driverOptions } from './options.js';
import { outcomeOf } from './sessions.js';
import type { DebugOptions, Outcome } from './types.js';

export function debug(program: PreparedProgram, options: DebugOptions): Promise<Outcome> {
  if (!Array.isArray(options.commands) && typeof options.commands !== 'function') {
    throw new UsageError('debug needs the option commands: an array, or a function');
  }
  const { commands, engine = 'native', maxSteps, stdin = '' } = options;
  const { io, printed, finish } = memoryIo(stdin);
  let [count, unseen] = [0, ''];
  const write: typeof io.write = (channel, bytes) => {
    const name = channel === 1 ? 'stdout' : 'stderr';
    const { length } = printed[name];
    io.write(channel, bytes);
    if (!Array.isArray(commands)) unseen += printed[name].slice(length);
  };
  const operator: Operator = {
    write: (channel, text) => write(channel, new TextEncoder().encode(text)),
    read() {
      const output = unseen;
      unseen = '';
      return Array.isArray(commands) ? commands[count++] : commands(output);
    },
  };
  const settings = {
    commandLanguage: loadCommandLanguage(),
    operator,
    io: { ...io, write },
    environment: detachedEnvironment,
    options: driverOptions(options, program.driver, program.definition.manifest.name),
    engine,
    maxSteps,
  };
  return outcomeOf(() => debugProgram(program, settings), finish);
}
