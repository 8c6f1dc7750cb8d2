// Runs after `npm ci`, before `npm pack`, and in npm's own clone when hls is installed from a git URL.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = realpathSync(fileURLToPath(new URL('..', import.meta.url)));
const { npm_config_global_prefix: prefix, npm_execpath: npm, _PACOTE_NO_PREPARE_: isInClone } = process.env;
const destination = join(prefix ?? '', process.platform === 'win32' ? '' : 'lib', 'node_modules', 'hls');

// Under `npm install -g GIT-URL`, the `npm install` that should fetch the build tools into the clone is global too. It
// fetches nothing, and replaces the destination by a link to the clone, which is soon deleted. Anything unpacked there
// meanwhile would be lost, so the dependencies come inside the tarball. npm runs this script again to make that.
if (isInClone && existsSync(destination) && realpathSync(destination) === root) {
  unlinkSync(destination);
  mkdirSync(destination);
} else {
  if (!existsSync(join(root, 'node_modules', 'esbuild'))) {
    const flags = ['--global=false', '--location=project', '--include=dev', '--ignore-scripts', '--no-audit'];
    execFileSync(process.execPath, [npm, 'ci', '--prefix', root, ...flags], { stdio: ['ignore', 2, 2] });
  }
  await import('./build.js');
}
