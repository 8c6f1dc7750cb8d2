#!/usr/bin/env node
// CommonJS and a code cache, since either ES modules or parsing the bundle would take longer than a small compilation.
const { loadCommand } = require('../dist/launcher.cjs');

loadCommand()
  .main(process.argv.slice(2))
  .then((status) => (process.exitCode = status));
