import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execute, folderWith, HLS, ROOT } from './cli.js';

function patched(text, diff) {
  const side = (dropped) => diff.replace(new RegExp(`^[${dropped}].*\n`, 'gm'), '').replace(/^./gm, '');
  expect(text).toContain(side('+'));
  return text.replace(side('+'), () => side('-'));
}

/**
 * Follows a page of the manual in a fresh folder, and returns that. A block marked `file=NAME` is saved, or applied if
 * it is a diff; one marked `shows=NAME` must be that file; the commands of a `console` block must print what it shows.
 */
export function followPage(page, prepare = () => undefined) {
  const tools = folderWith({ hls: `#!/bin/sh\nexec "${process.execPath}" "${HLS}" "$@"\n` });
  chmodSync(join(tools, 'hls'), 0o755);
  const cwd = folderWith();
  const shell = (command) => execute('sh', ['-c', `PATH="${tools}:$PATH"; { ${command}\n} 2>&1`], { cwd });
  prepare(cwd);
  const blocks = readFileSync(join(ROOT, 'docs', page), 'utf8').matchAll(/^```(\w+)(?: (\w+)=(\S+))?\n([^]*?)^```$/gm);
  for (const [, kind, role, name, text] of blocks) {
    const path = join(cwd, name ?? '');
    if (role === 'file') writeFileSync(path, kind === 'diff' ? patched(readFileSync(path, 'utf8'), text) : text);
    else if (role === 'shows') expect(readFileSync(path, 'utf8')).toBe(text);
    else if (kind === 'console' && (role !== 'needs' || shell(`command -v ${name}`).status === 0)) {
      const commands = text.match(/(?<=^\$ ).*/gm);
      expect(commands.map((command) => `$ ${command}\n${shell(command).stdout}`).join('')).toBe(text);
    }
  }
  return cwd;
}
