// Builds dist/: the command as one file, and the bundled definitions compiled for the native engine.
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const common = { absWorkingDir: root, bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };

rmSync(`${root}dist`, { recursive: true, force: true });

await build({
  ...common,
  entryPoints: { hls: 'src/cli/main.ts', 'build-images': 'src/host/build-images.ts' },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  format: 'cjs',
  external: ['tau-prolog'],
  define: { 'import.meta.url': 'importMetaUrl' },
  banner: { js: "'use strict'; const importMetaUrl = require('node:url').pathToFileURL(__filename).href;" },
});

try {
  createRequire(import.meta.url)('../dist/build-images.cjs').buildImages();
} catch (error) {
  console.error(error.diagnostics ? error.message : error);
  process.exitCode = 1;
}
rmSync(`${root}dist/build-images.cjs`);
