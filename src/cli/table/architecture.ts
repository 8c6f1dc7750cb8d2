import { FORMATS } from '../../languages/architecture/formats.js';
import { type Command, IMPORT_OPTION, JSON_OPTION, languageOptions, text } from '../options/index.js';

const { lang, engine } = languageOptions('native');
const SHARED = { output: { ...text('Write to this file'), alias: 'o' }, ...IMPORT_OPTION, lang, engine };

export const ARCHITECTURE_COMMANDS: Command[] = [
  {
    name: 'query',
    summary: 'Ask architectures a question in ADL-QL; without one, ask at a prompt',
    operands: '[QUERY.adlql | -e TEXT] FILE...',
    options: {
      expression: { ...text('The query itself'), alias: 'e' },
      to: { ...text("How to write the answers [default: as the query's CONSTRUCT says]"), choices: FORMATS },
      ...JSON_OPTION,
      ...SHARED,
    },
    examples: [
      ["hls query -e 'SELECT path(web, store, ?P)' shop.acme", 'List the components between two others'],
      ['hls query slow.adlql shop.acme depot.xadl --json', 'Ask several files at once'],
      ['hls query slow.adlql shop.acme --to svg -o slow.svg', 'Draw the system, with the answers highlighted'],
    ],
    load: () => import('../commands/query.js'),
  },
  {
    name: 'translate',
    summary: 'Write an architecture in another notation, or draw it',
    operands: '[LANG] FILE',
    options: { to: { ...text('The notation to write'), choices: FORMATS, demandOption: true }, ...SHARED },
    examples: [
      ['hls translate shop.acme --to adml', 'Write Acme as XML'],
      ['hls translate depot.xadl --to svg -o depot.svg', 'Draw it'],
    ],
    load: () => import('../commands/translate.js'),
  },
];
