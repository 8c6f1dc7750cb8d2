// Follows a page of the manual as its reader would, in a fresh folder with copies of programs/ and examples/.
//
//   ```sh            Each line is a command, and must succeed.
//   ```console       Each `$ command` must print the lines below it; `...` stands for any lines. A command that prints
//                    nothing must succeed. What follows the prompt `(hls) ` is typed to it.
//   needs=PROGRAM    After either: the block is skipped without that program.
//   file=NAME        After any other kind: the block is saved, or applied if it is a diff.
//   shows=NAME       The block must be that file.
//
// `cd FOLDER` holds for the rest of the page. Commands of npm are not run.
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeWith, environmentWithHls, execute, folderWith, ROOT } from './cli.js';

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const FENCED = /^( *)```(\w*)(.*)\n([^]*?)^\1```$/gm;
const TYPED = /^\(hls\) (.*\n)/gm;

export const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');
export const proseOf = (page) => textOf(page).replace(FENCED, '');

export function blocksOf(page) {
  const whole = textOf(page);
  return [...whole.matchAll(FENCED)].map(({ 1: indent, 2: kind, 3: marks, 4: text, index }) => ({
    ...Object.fromEntries([...marks.matchAll(/(\w+)=(\S+)/g)].map(([, name, value]) => [name, value])),
    kind,
    text: text.replace(RegExp(`^${indent}`, 'gm'), ''),
    line: whole.slice(0, index).split('\n').length,
  }));
}

/** Each `{ command, shown }`, where `shown` is the output if the block has that. */
export function commandsIn({ kind, text }) {
  if (kind === 'sh') return text.match(/^[^#\n](?:.*\\\n)*.*/gm).map((command) => ({ command }));
  if (kind !== 'console') return [];
  return text.split(/^(?=\$ )/m).map((part) => /^\$ (?<command>(?:.*\\\n)*.*)\n(?<shown>[^]*)/.exec(part).groups);
}

export const isForNpm = (command) => command.split('&&').every((part) => /^\s*npm /.test(part));

function patched(text, diff) {
  const side = (dropped) => diff.replace(new RegExp(`^[${dropped}].*\n`, 'gm'), '').replace(/^./gm, '');
  expect(text).toContain(side('+'));
  return text.replace(side('+'), () => side('-'));
}

function expectOutput(found, shown) {
  const parts = shown.split(/^ *\.\.\.\n/m).map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  if (!RegExp(`^${parts.join('(?:.*\n)*')}$`).test(found)) expect(found).toBe(shown);
}

class Reader {
  /** With hls installed both in the folder and globally, and a home of their own. */
  constructor() {
    const home = folderWith();
    this.cwd = folderWith();
    this.env = { ...environmentWithHls(), HOME: home, npm_config_prefix: home, npm_config_update_notifier: 'false' };
    for (const name of ['programs', 'examples']) cpSync(join(ROOT, name), join(this.cwd, name), { recursive: true });
    for (const modules of [join(this.cwd, 'node_modules'), join(home, 'lib/node_modules')]) {
      mkdirSync(modules, { recursive: true });
      symlinkSync(ROOT, join(modules, 'hls'));
    }
  }

  follow(block) {
    const { kind, file, shows, text } = block;
    const path = join(this.cwd, file ?? shows ?? '');
    if (file) writeFileSync(path, kind === 'diff' ? patched(readFileSync(path, 'utf8'), text) : text);
    if (shows) expect(readFileSync(path, 'utf8')).toBe(text);
    for (const typed of commandsIn(block)) if (!isForNpm(typed.command)) this.run(typed);
  }

  run({ command, shown }) {
    const input = [...(shown ?? '').matchAll(TYPED)].map(([, line]) => line).join('');
    const { status, stdout } = execute('sh', ['-c', `{ ${command}\n} 2>&1`], { cwd: this.cwd, env: this.env, input });
    if (shown !== undefined) expectOutput(`$ ${command}\n${stdout}`, `$ ${command}\n${shown.replace(TYPED, '')}`);
    if (!shown) expect(status === 0 ? command : `${command}\n${stdout}ended with ${status}`).toBe(command);
    this.cwd = join(this.cwd, /^cd (\S+)$/.exec(command)?.[1] ?? '');
  }
}

/** A test for each block, in order. `afterwards` may declare more, and gets a function that gives the folder. */
export function describePage(page, afterwards) {
  const blocks = blocksOf(page).filter((block) => block.file || block.shows || commandsIn(block).length > 0);
  if (blocks.length === 0) return;
  describe(page, () => {
    let reader;
    beforeAll(() => void (reader = new Reader()));
    for (const block of blocks) {
      const declare = () => test(`the block at line ${block.line} works as it is written`, () => reader.follow(block));
      if (block.needs) describeWith(block.needs)(`with ${block.needs}`, declare);
      else declare();
    }
    afterwards?.(() => reader.cwd);
  });
}
