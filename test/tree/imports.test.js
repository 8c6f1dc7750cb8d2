import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { ROOT } from '../support/cli.js';

/** A folder may import from those of earlier rows. `languages/*` is each language's own folder. */
const LAYERS = [
  ['limits'],
  ['terms', 'graphs', 'planner', 'drawing'],
  ['source'],
  ['horn', 'runtime'],
  ['engines'],
  ['algebra', 'parsing'],
  ['definition', 'specialiser'],
  ['ir'],
  ['targets'],
  ['pipeline', 'verification'],
  ['instrument'],
  ['debugger', 'profiler', 'lint'],
  ['languages/*'],
  ['languages'],
  ['host'],
  ['api'],
  ['cli'],
];

/** Each file of src/ with those that it imports: values or types, at once or lazily. */
function importGraph() {
  const files = readdirSync(join(ROOT, 'src'), { recursive: true }).filter((file) => file.endsWith('.ts'));
  const importsOf = (file) =>
    [...readFileSync(join(ROOT, 'src', file), 'utf8').matchAll(/(?:from |import ?\(?)'(\.[^']*)\.js'/g)].map(
      ([, path]) => `${posix.join(dirname(file), path)}.ts`,
    );
  return new Map(files.map((file) => [file, importsOf(file)]));
}

const folderOf = (file) => /^languages\/[^/]+(?=\/)|^[^/]+/.exec(file)[0];
const layerOf = (file) => LAYERS.findIndex((row) => row.includes(folderOf(file).replace(/\/.*/, '/*')));

function wrongWay(graph) {
  return [...graph].flatMap(([file, imports]) =>
    imports
      .filter((other) => folderOf(other) !== folderOf(file) && layerOf(other) >= layerOf(file))
      .map((other) => `${file} imports ${other}`),
  );
}

function firstCycle(graph, files = graph.keys(), path = [], done = new Set()) {
  for (const file of files) {
    if (path.includes(file)) return [...path.slice(path.indexOf(file)), file];
    if (done.has(file)) continue;
    done.add(file);
    const cycle = firstCycle(graph, graph.get(file), [...path, file], done);
    if (cycle) return cycle;
  }
  return undefined;
}

describe('the imports of src/', () => {
  const graph = importGraph();
  const adding = (file, other) => new Map(graph).set(file, [...graph.get(file), other]);

  test('every folder has a layer', () => {
    expect([...graph.keys()].filter((file) => layerOf(file) < 0)).toEqual([]);
  });

  test('run from later layers to earlier ones', () => {
    expect(wrongWay(graph)).toEqual([]);
    expect(wrongWay(adding('languages/art/run.ts', 'languages/scr/run.ts'))).toHaveLength(1);
  });

  test('form no cycle within a folder either', () => {
    expect(firstCycle(graph)).toBeUndefined();
    expect(firstCycle(adding('terms/term.ts', 'terms/write.ts'))).toContain('terms/write.ts');
  });
});
