#!/usr/bin/env node
// CommonJS and a code cache, since either ES modules or parsing the bundle would take longer than a small compilation.
const { existsSync } = require('node:fs');
const { dirname, join } = require('node:path');

const root = dirname(__dirname);

if (existsSync(join(root, 'dist', 'launcher.cjs'))) {
  require('../dist/launcher.cjs')
    .loadCommand()
    .main(process.argv.slice(2))
    .then((status) => (process.exitCode = status));
} else {
  console.error(`hls: error: this copy has not been built; run 'npm ci' in ${root}`);
  process.exitCode = 2;
}
