import {
  type Command,
  IMPORT_OPTION,
  INPUT_OPTIONS,
  JSON_OPTION,
  languageOptions,
  RUN_OPTIONS,
  text,
} from '../options/index.js';

export const RUNNING_COMMANDS: Command[] = [
  {
    name: 'interpret',
    summary: "Run a language's definition on a program",
    operands: '[LANG] FILE',
    options: { ...languageOptions('tau'), ...RUN_OPTIONS },
    examples: [
      ['hls interpret scr safety.scr --inputs safety.csv', 'Simulate a specification'],
      ['hls interpret prog.pas --set x=10 --set y=2 --engine native', 'Use the faster engine'],
    ],
    load: () => import('../commands/interpret.js'),
  },
  {
    name: 'run',
    summary: 'Compile a program and execute it, or execute an assembly listing',
    operands: '[LANG] FILE',
    options: { ...languageOptions('native'), ...RUN_OPTIONS },
    examples: [
      ['hls run prog.pas --set x=10 --set y=2', 'The result of interpret, fast'],
      ['hls run prog.asm --set x=10 --set y=2', 'Execute a listing'],
    ],
    load: () => import('../commands/run.js'),
  },
  {
    name: 'compile',
    summary: 'Specialise the definition to a program, and print the result',
    operands: '[LANG] FILE',
    options: {
      ...languageOptions('native'),
      target: {
        ...text('What to print [default: residual code, then assembly]'),
        choices: ['prolog', 'dcg', 'asm', 'js', 'c'],
      },
      output: { ...text('Write to this file'), alias: 'o' },
      library: { describe: 'SCR: with --target c or js, write init and step functions to embed', type: 'boolean' },
      validate: {
        describe: 'Compare the compiled code with the interpreter, on given and generated inputs',
        type: 'boolean',
      },
      ...INPUT_OPTIONS,
    },
    examples: [
      ['hls compile --lang pascal prog.pas', 'Show the residual code and the assembly listing'],
      ['hls compile safety.scr --target c -o safety.c --validate', 'Write C, checked against the interpreter'],
      ['hls compile safety.scr --target c --library -o safety.c', 'Write safety.c and safety.h, to embed'],
    ],
    load: () => import('../commands/compile.js'),
  },
  {
    name: 'parse',
    summary: "Print a program's syntax tree",
    operands: '[LANG] FILE',
    options: { ...languageOptions('native'), ...JSON_OPTION },
    examples: [['hls parse prog.pas', 'Print the tree as a Prolog term']],
    load: () => import('../commands/parse.js'),
  },
  {
    name: 'check',
    summary: 'Report all static diagnostics of a program, or of a definition',
    operands: '[LANG] FILE | DEFINITION',
    options: { ...languageOptions('native'), ...JSON_OPTION, ...IMPORT_OPTION },
    examples: [
      ['hls check safety.scr --json', 'List the diagnostics for a script'],
      ['hls check my-language', 'Look for mistakes in a definition'],
    ],
    load: () => import('../commands/check.js'),
  },
];
