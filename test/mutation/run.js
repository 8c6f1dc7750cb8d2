// npm run mutate -- [--count N] [--seed S] [--breadth N] [--seconds N] [--from FOLDER] [--save FOLDER] [KIND...]
// npm run mutate -- --replay FOLDER...
import { parseArgs } from 'node:util';
import { campaign, describeFailure, savedMutant, trial } from './campaign.js';
import { Runner } from './runner.js';
import { specimensByKind } from './specimens.js';

const text = (value) => ({ type: 'string', default: value });
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    count: text('100'),
    seed: text('1'),
    breadth: text('3'),
    seconds: text('20'),
    from: { type: 'string' },
    save: text('mutants'),
    replay: { type: 'boolean' },
  },
});

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function positive(flag) {
  return /^[1-9]\d*$/.test(values[flag]) ? Number(values[flag]) : refuse(`--${flag} takes a positive whole number`);
}

function report(description) {
  console.log(description);
  process.exitCode = 1;
}

async function replay(runner) {
  for (const folder of positionals) {
    const { failure } = await trial(savedMutant(folder), runner);
    if (failure) report(describeFailure(failure, folder));
    else console.log(`${folder}: passes`);
  }
}

async function search(runner) {
  for (const kind of positionals.length > 0 ? positionals : kinds.keys()) {
    const { mutants, read, results, commands, failures } = await campaign(kind, kinds.get(kind), runner, options);
    const share = (part) => `${Math.round((100 * part) / mutants)}%`;
    console.log(
      `${kind}: ${mutants} mutants, ${commands} commands, ${share(read)} past the parser, ` +
        `${share(results)} ran to a result, ${failures} failed`,
    );
  }
}

const kinds = specimensByKind(values.from);
const unknown = positionals.find((kind) => !values.replay && !kinds.has(kind));
if (unknown) refuse(`there is no kind '${unknown}': choose from ${[...kinds.keys()].join(', ')}`);
const options = {
  count: positive('count'),
  seed: values.seed,
  breadth: positive('breadth'),
  saveTo: values.save,
  report,
};
const runner = new Runner({ seconds: positive('seconds') });
await (values.replay ? replay : search)(runner).finally(() => runner.close());
