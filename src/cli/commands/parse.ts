import { print, STATUS } from '../../host/report.js';
import { layOutTerm, termToJson } from '../../terms/layout.js';
import type { Arguments } from '../options/index.js';
import { languageFor, openProgram } from '../program.js';

export async function execute(args: Arguments): Promise<number> {
  const { definition, source } = openProgram(args, { alone: true });
  const tree = await languageFor(args, definition).tree(source, args);
  print(args.json ? `{"tree": ${termToJson(tree)}}\n` : `${layOutTerm(tree)}.\n`);
  return STATUS.success;
}
