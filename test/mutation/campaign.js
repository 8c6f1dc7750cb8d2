import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { diagnosticsIn, disagreement, faultOf } from './judge.js';
import { mutate } from './mutate.js';
import { Random } from './random.js';
import { writeFiles } from './runner.js';

const RECORD = 'mutant.json';

/** A specimen's files, with the one that hls has to write first. */
async function filesOf(specimen, runner) {
  const { files, mutated, madeBy } = specimen;
  if (files[mutated]) return files;
  writeFiles(runner.folder, files);
  const { status, stderr } = await runner.run(madeBy);
  if (status !== 0) throw new Error(`${madeBy}: ${stderr}`);
  return Object.assign(files, { [mutated]: readFileSync(join(runner.folder, mutated)) });
}

/** The mutant that a name such as `pascal-1-17` stands for, with `breadth` of its further commands. */
async function mutantOf(name, specimens, breadth, runner) {
  const random = new Random(name);
  const specimen = random.pick(specimens);
  const { mutated, reader, alike = [], others = [], mayBreakDown } = specimen;
  const files = await filesOf(specimen, runner);
  const relative = random.pick(specimens.filter((other) => other.mutated.endsWith(mutated.split('.').at(-1))));
  const bytes = mutate(files[mutated], (await filesOf(relative, runner))[relative.mutated], random);
  const chosen = random.sample(others, breadth);
  return { files: { ...files, [mutated]: bytes }, mutated, mayBreakDown, reader, alike, others: chosen };
}

/** Runs a mutant's commands up to the first fault. Tells how far it got: past the parser, and to a result. */
export async function trial(mutant, runner) {
  const { files, mutated, reader, alike, others } = mutant;
  writeFiles(runner.folder, files);
  const results = [];
  const attempt = async (line, reference) => {
    const result = await runner.run(line);
    results.push(result);
    const fault = faultOf(result, mutant) ?? (reference && disagreement(reference, result));
    return fault && { ...result, fault };
  };
  let failure = await attempt(reader);
  const isRead = !diagnosticsIn(results[0].stderr).some(
    ({ file, severity }) => severity === 'error' && [mutated, '<stdin>'].includes(file),
  );
  if (isRead) for (const line of alike) failure ??= await attempt(line, results[1]);
  const hasResult = isRead && (results[1] ?? results[0]).status === 0;
  for (const other of isRead ? others : others.slice(0, 1)) {
    // Of a sequence, each command needs the one before it, and the last runs the program once more.
    const steps = [other].flat();
    for (const [index, line] of steps.entries()) {
      if (index > 0 && results.at(-1).status !== 0) break;
      const isAlike = isRead && Array.isArray(other) && index === steps.length - 1;
      failure ??= await attempt(line, isAlike && results[1]);
    }
  }
  return { failure, isRead, hasResult, commands: results.length };
}

function save({ files, ...commands }, folder) {
  writeFiles(folder, { ...files, [RECORD]: JSON.stringify({ ...commands, files: Object.keys(files) }, null, 2) });
}

export function savedMutant(folder) {
  const record = JSON.parse(readFileSync(join(folder, RECORD), 'utf8'));
  return { ...record, files: Object.fromEntries(record.files.map((name) => [name, readFileSync(join(folder, name))])) };
}

export function describeFailure({ line, fault, stderr }, folder) {
  const shown = stderr.split('\n', 6).map((text) => `  ${text.slice(0, 200)}`.trimEnd());
  return [`${folder}: hls ${line}: ${fault}`, ...shown].join('\n').trimEnd();
}

/** Tries `count` mutants of one kind. Each that fails is saved in a folder below `saveTo`, and reported. */
export async function campaign(kind, specimens, runner, { count, seed, breadth, saveTo, report }) {
  const tally = { mutants: count, read: 0, results: 0, commands: 0, failures: 0 };
  for (let index = 0; index < count; index++) {
    const name = `${kind}-${seed}-${index}`;
    const mutant = await mutantOf(name, specimens, breadth, runner);
    const { failure, isRead, hasResult, commands } = await trial(mutant, runner);
    tally.read += Number(isRead);
    tally.results += Number(hasResult);
    tally.commands += commands;
    if (!failure) continue;
    tally.failures++;
    save(mutant, join(saveTo, name));
    report(describeFailure(failure, join(saveTo, name)));
  }
  return tally;
}
