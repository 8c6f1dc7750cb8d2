import yargs from 'yargs';
import { readPackageFile } from '../host/package.js';
import { print, reportFailure, STATUS } from '../host/report.js';
import { UsageError } from '../source/diagnostic.js';
import { suggestion } from '../source/spelling.js';
import { COMMANDS } from './commands.js';
import { type Arguments, describeCommand } from './options.js';

/** Parses the words; returns undefined after printing the help or the version. */
function parseArguments(words: string[]): Arguments | undefined {
  const parser = yargs()
    .scriptName('hls')
    .locale('en')
    .usage(
      'hls COMMAND [LANG] FILE\n\nInterprets and compiles programs from the Horn-clause definition of their language.',
    )
    .parserConfiguration({ 'parse-positional-numbers': false, 'dot-notation': false })
    .version((JSON.parse(readPackageFile('package.json')) as { version: string }).version)
    .alias('help', 'h')
    .strictOptions()
    .wrap(Math.min(120, process.stdout.isTTY ? process.stdout.columns : 120))
    .exitProcess(false);
  for (const command of COMMANDS)
    parser.command(command.name, command.summary, (inner) => describeCommand(inner, command));
  let result: Arguments | undefined;
  parser.parseSync(words, {}, (error: Error | undefined, parsed: Record<string, unknown>, output: string) => {
    if (error) throw new UsageError(`${error.message.replace(/\s*\n\s*/g, ' ')}; see --help`);
    if (output) return print(`${output}\n`);
    const repeated = Object.keys(parsed).find((name) => Array.isArray(parsed[name]) && !['_', 'set'].includes(name));
    if (repeated) throw new UsageError(`--${repeated} is given more than once`);
    result = { ...parsed, words: (parsed._ as unknown[]).map(String) } as Arguments;
  });
  return result;
}

/** Runs one command line, and returns its exit status. */
export async function main(words: string[]): Promise<number> {
  try {
    const args = parseArguments(words);
    if (!args) return STATUS.success;
    const [name, ...operands] = args.words;
    const names = COMMANDS.map((command) => command.name);
    if (name === undefined) throw new UsageError(`give a command: ${names.join(', ')}; see --help`);
    const command = COMMANDS.find((candidate) => candidate.name === name);
    if (!command) throw new UsageError(`unknown command '${name}'${suggestion(name, names) || '; see --help'}`);
    return await (await command.load()).execute({ ...args, words: operands });
  } catch (error) {
    return reportFailure(error);
  }
}
