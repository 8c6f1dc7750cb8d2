// Scenarios as people and spreadsheets write them. The driver and the C harness must read each alike.

export const SPECIFICATION = `spec Forms
type definitions Switch: enum in {Off, On}; Digit: integer in [-9, 9];
monitored variables level: Digit, initially 0; power: Switch, initially Off; ready: boolean, initially false;
term variables twice: integer, initially -;
function definitions var twice == if [] true -> 2 * level fi`;

export const TRACE_START = 'step,level,power,ready,twice\n0,0,Off,false,0\n';

const PLAIN = 'level,power,ready\n3,,\n,On,true\n,,\n-4,,\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const STEPS = '1,3,Off,false,6\n2,3,On,true,6\n3,3,On,true,6\n4,-4,On,true,-8\n';

const warning = (line, message) => `<stdin>:${line}:1: warning: ${message}\n`;

/** A name, a scenario, its trace after step 0, and any warning. */
export const ACCEPTED = [
  ['plain CSV', PLAIN, STEPS],
  ['no last line end', PLAIN.trimEnd(), STEPS],
  ['CRLF and a byte-order mark', `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`, STEPS],
  ['CR', PLAIN.replaceAll('\n', '\r'), STEPS],
  ['UTF-16LE with tabs', utf16(`\ufeff${PLAIN.replaceAll(',', '\t').replaceAll('\n', '\r\n')}`), STEPS],
  ['UTF-16BE', utf16(`\ufeff${PLAIN}`).swap16(), STEPS],
  ['UTF-16 with no mark', utf16(PLAIN), STEPS],
  ['semicolons', `sep=;\n${PLAIN.replaceAll(',', ';')}`, STEPS],
  ['quotes and spaces', '"level" , power,"ready"\n " 3 ",,""\n  , "On" ,true \n , ,\n-4\n', STEPS],
  [
    'titles, comments and empty lines',
    `Prüfung 7, "first" try\n,,\n\n# level\n${PLAIN.replace('3,,', '\n3,,\n # "x\n')}\n`,
    STEPS,
  ],
  ['other letter cases and column orders', 'READY,Level,power,\n,+3,,\nTRUE,,on,\n,,,\n,-4.0,,\n', STEPS],
  [
    'an empty line in one column',
    'level\n1\n\n""\n2\n\n\n',
    '1,1,Off,false,2\n2,1,Off,false,2\n3,1,Off,false,2\n4,2,Off,false,4\n',
    warning(3, 'with one column, an empty line is a step in which nothing changes; write "" to mean one'),
  ],
  [
    'empty rows at the end',
    'level;power\n1;\n;\n ; \n',
    '1,1,Off,false,2\n2,1,Off,false,2\n3,1,Off,false,2\n',
    warning(3, 'the rows from here on are empty, and each is a step; delete them, or write "" in a cell to mean one'),
  ],
  ['a last step that is meant to be empty', 'level,power\n"",\n', '1,0,Off,false,0\n'],
  ['a title that holds the name of a variable', `Tests of pumps, power, and valves\n${PLAIN}`, STEPS],
  ['a decimal comma', 'level;power\n3,00;\n', '1,3,Off,false,6\n'],
  ['no-break spaces', 'level\u00a0,power\n\u202f"3"\u00a0,\u3000On\n', '1,3,On,false,6\n'],
  ['a code page', Buffer.from(`Pr\xfcfung \xe9\n${PLAIN.replace('3', '3\xa0')}`, 'latin1'), STEPS],
  ['a header alone', 'level\n', ''],
  ['nothing', '', ''],
];

/** A scenario, its trace after step 0, and the error. */
export const REFUSED = [
  ['level,zzz\n1,2\n', '', "1:7: error: there is no variable 'zzz'"],
  ['level, twice\n', '', "1:8: error: 'twice' is not a monitored variable"],
  ['level;power;Level\n', '', "1:13: error: 'Level' has two columns"],
  ['\n1,On\n2,Off\n', '', "2:1: error: expected a header of monitored variables, found '1,On'"],
  [
    'power,level\n,1\n"On", 10\n',
    '1,1,Off,false,2\n',
    "3:7: error: step 2: level must be an integer from -9 to 9, not '10'",
  ],
  [
    'level\n1.000\n',
    '',
    "2:1: error: step 1: level must be an integer from -9 to 9, not '1.000'; write digits alone, as a separator or an exponent is ambiguous",
  ],
  [
    'level,power\n1;On\n',
    '',
    "2:1: error: step 1: level must be an integer from -9 to 9, not '1;On'; separate the cells as in the header",
  ],
  ['level,power\n#N/A,On\n', '', "2:1: error: step 1: level must be an integer from -9 to 9, not '#N/A'"],
  [utf16('\ufefflevel,power\n1\u00a0,\tGrün\n'), '', "2:5: error: step 1: power must be Off or On, not 'Grün'"],
  ['level,power\né😀,"\n', '', '2:4: error: the quotes on this line do not enclose cells'],
  ['PK\x03\x04\x14\0', '', '1:1: error: this is a workbook, not CSV: save its sheet as CSV'],
  ['level,power\n1,Of\n', '', "2:3: error: step 1: power must be Off or On, not 'Of'"],
  ['ready\n1\n', '', "2:1: error: step 1: ready must be false or true, not '1'"],
  ['level\n1,5\n', '', "2:3: error: step 1: '5' is in a column with no heading"],
  ['level,power\n1,\n2,"On\n3,Off"\n', '1,1,Off,false,2\n', '3:3: error: the quotes on this line do not enclose cells'],
];
