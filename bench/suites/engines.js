import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { has, hls, ratioOfTimes, ROOT, scratch } from '../measure.js';

const read = (name) => readFileSync(join(ROOT, name), 'utf8');
const SUBSET = ['lib/store.pl', 'pascal-subset/expressions.pl', 'pascal-subset/direct.pl'].map((name) =>
  read(`semantics/${name}`),
);
const CLAUSES = [...SUBSET, read('bench/engines.pl')].join('\n').replace(/^:- .*$/gm, '');

// SWI-Prolog gets exact/3 without the catch/3 that its portable version has, which would be unfair to it.
const FOR_SWI = `exact(E, V, _) :- V is E, abs(V) < 9007199254740992.\nshow(N) :- write(N).\n`;
const FOR_HLS = `show(N) :- write_integer(N).\nprogram(Name) --> { workload(Name) }.\n`;

export default function* () {
  scratch('workloads.pl', CLAUSES + FOR_HLS);
  scratch('name.pl', ":- token(name, '\\\\w+', atom).\nprogram(Name) --> [name(Name)].\n");
  const manifest = scratch(
    'workloads.json',
    JSON.stringify({ format: 1, name: 'workloads', grammar: ['name.pl'], semantics: ['workloads.pl'] }),
  );
  const inSwi = scratch('swi.pl', CLAUSES + FOR_SWI);
  const workloads = { loop: "the subset's while loop", reverse: 'naive reverse', parse: 'a DCG parse' };
  for (const [workload, title] of Object.entries(workloads)) {
    const name = `native engine against SWI-Prolog: ${title}`;
    const ours = hls('interpret', manifest, scratch(workload, workload), '--engine', 'native');
    const theirs = ['swipl', '-O', '-q', '-g', `workload(${workload})`, '-t', 'halt', inSwi];
    yield has('swipl') ? { name, value: ratioOfTimes(ours, theirs), limit: 2 } : { name, skipped: 'swipl is missing' };
  }
}
