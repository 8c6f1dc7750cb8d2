import { print, STATUS } from '../../host/report.js';
import { type PredicateReport, reportOn } from '../../specialiser/analysis/report.js';
import { analyseLanguage } from '../analysed-language.js';
import type { Arguments } from '../options/index.js';

function layOut({ predicate, bindingTypes, clauses }: PredicateReport): string {
  const lines = clauses.flatMap(({ head, file, line, goals }) => [
    `  ${head}   % ${file}:${line}`,
    ...goals.map(({ goal, time, action, why }) => `      ${goal.padEnd(40)} ${time.padEnd(8)} ${action}: ${why}`),
  ]);
  return `${predicate}: ${bindingTypes.join(', ')}\n${lines.join('\n')}\n`;
}

export function execute(args: Arguments): number {
  const { definition, annotations, analyse } = analyseLanguage(args);
  const predicates = reportOn(
    definition.semantics.program,
    annotations,
    analyse(),
    ({ clauses }) => !clauses[0].origin!.file.startsWith('semantics/lib/'),
  );
  print(args.json ? `${JSON.stringify({ predicates }, null, 2)}\n` : predicates.map(layOut).join('\n'));
  return STATUS.success;
}
