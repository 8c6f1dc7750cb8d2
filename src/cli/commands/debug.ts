import { debugProgram } from '../../debugger/debug.js';
import { loadCommandLanguage } from '../../host/command-language.js';
import { detachedEnvironment, hostEnvironment } from '../../host/environment.js';
import { optimiseAsUsual } from '../../host/jit.js';
import { scriptOperator, TerminalOperator } from '../../host/operators.js';
import { printError } from '../../host/report.js';
import { standardIo } from '../../host/streams.js';
import { UsageError } from '../../source/diagnostic.js';
import { programInput } from '../../source/lines.js';
import { type Arguments, runOptions } from '../options/index.js';
import { operandsOf, prepareProgram } from '../program.js';

export async function execute(args: Arguments & { stdin?: string }): Promise<number> {
  if ([operandsOf(args).file, args.inputs, args.stdin].includes('-')) {
    throw new UsageError("the standard input carries the debugger's commands, so give a file instead of -");
  }
  const program = await prepareProgram(args);
  const options = runOptions(args, program.driver, program.definition.manifest.name);
  const { interactive, openInput } = hostEnvironment();
  const read = args.stdin === undefined ? () => 0 : programInput(args.stdin, openInput(args.stdin));
  const terminal = interactive ? new TerminalOperator() : undefined;
  if (terminal) printError("Type 'help' for the commands, and 'quit' to leave.");
  optimiseAsUsual();
  try {
    return await debugProgram(program, {
      commandLanguage: loadCommandLanguage(),
      operator: terminal ?? scriptOperator(),
      io: { ...standardIo, read },
      environment: detachedEnvironment,
      options,
      engine: args.engine,
      maxSteps: args.maxSteps,
    });
  } finally {
    terminal?.close();
  }
}
