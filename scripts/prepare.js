// Runs after `npm ci`, before `npm pack`, and in npm's own clone when hls is installed from a git URL.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = realpathSync(fileURLToPath(new URL('..', import.meta.url)));
const { npm_config_global_prefix: prefix = '', npm_execpath: npm, INIT_CWD, _PACOTE_NO_PREPARE_ } = process.env;
const isRoot = (path) => existsSync(path) && realpathSync(path) === root;

// npm first runs `npm install` in its clone, and then runs this script again to pack it. One build is enough.
if (_PACOTE_NO_PREPARE_ && isRoot(INIT_CWD)) {
  // Under `npm install -g GIT-URL` that first step is global too. It fetches no build tools, and replaces the
  // destination by a link to the clone, which is soon deleted. Anything unpacked there meanwhile would be lost, which
  // is why the dependencies come inside the tarball.
  const destination = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'hls');
  if (isRoot(destination)) {
    unlinkSync(destination);
    mkdirSync(destination);
  }
} else {
  if (!existsSync(join(root, 'node_modules', 'esbuild'))) {
    const flags = ['--global=false', '--location=project', '--include=dev', '--ignore-scripts', '--no-audit'];
    execFileSync(process.execPath, [npm, 'ci', '--prefix', root, ...flags], { stdio: ['ignore', 2, 2] });
  }
  await import('./build.js');
}
