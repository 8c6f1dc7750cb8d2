import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { ROOT } from '../../support/cli.js';
import { asker, network } from './support.js';

const example = (name) => readFileSync(join(ROOT, 'programs', name), 'utf8');
const FILES = {
  'shop.acme': `${example('acme/families/Services.acme')}${example('acme/shop.acme').replace(/^import.*/m, '')}`,
  'till.adml': example('adml/till.adml'),
  'stock.xadl': example('xadl/depot.xadl'),
  'capitalise.wright': example('wright/capitalise.wright'),
};

const shortened = (value) => (Array.isArray(value) ? `[${value.map(shortened)}]` : value.replace(/^\w+\./, ''));

const QUERIES = [
  ['SELECT system(?S)', 'shop; orders.inside.inside; till; depot; Capitalise'],
  ['select Component(?C) where ?C.latency > 50', 'store; terminal'],
  ['SELECT component(?C) WHERE declaresType(?C, Monitored) and ?C.tier <> logic', 'web; store'],
  ['SELECT connector(?K) FROM capitalise, stock', 'bus; raw; cooked'],
  ['SELECT role(?R) FROM connector(save)', 'save.caller; save.callee'],
  ['SELECT port(?P) FROM shop WHERE size(?P.attachedRoles) = 0 and ?P = api', 'web.api'],
  ['SELECT property(?P) FROM till WHERE ?P = 60', 'terminal.latency'],
  ['SELECT property(?P) WHERE ?P.name = "latency" and ?P >= 60', 'store.latency; terminal.latency'],
  ['SELECT attachment(?A) WHERE ?A.port = bank.api', 'bank.api to line.callee'],
  ['SELECT path(catalogue, store, ?P)', '[web,orders]'],
  ['SELECT path(?A, store, [?X, orders])', 'catalogue web'],
  ['SELECT reachable(scanner, ?B, ?P)', 'Stock List []; display [Stock List]'],
  ['SELECT contain(bank, ?List)', '[bank.api]'],
  ['SELECT contain(?Owner, pay)', 'terminal'],
  ['SELECT substitution(catalogue, ?B)', 'web; orders; store'],
  ['SELECT substitution(web, ?B)', ''],
  ['SELECT connected("Stock List", ?X)', 'scanner; display'],
  ['SELECT connected(web, ?List)', '[catalogue,orders]'],
  ['SELECT connected(?X, [catalogue orders])', 'web'],
  ['SELECT component(?C) WHERE connected(?C, web)', 'web; catalogue; orders'],
  [
    'SELECT component(?C) WHERE attached(?C, queue) and contain(?C, ?P) and ?P.name = "out"',
    'orders.inside.inside.basket',
  ],
  ['SELECT component(?C) FROM till WHERE not exists p in ?C.properties | true', 'bank'],
  ['SELECT component(?C) FROM shop WHERE ?C = web or ?C = store and ?C.latency > 9', 'store'],
  ['SELECT component(?C) FROM stock WHERE forall ?D in sys.components | connected(?C, ?D)', 'Stock List'],
  ['SELECT component(?C) WHERE ?C = store and (reachable(?C, web, ?P) or false)', 'store'],
  ['SELECT port(?P) WHERE ?P = api USING shop.store', 'store.api'],
];

describe.each(['native', 'tau'])('On the engine %s', (engine) => {
  let ask;
  beforeAll(async () => (ask = await asker(FILES, engine)));

  test.each(engine === 'tau' ? QUERIES.filter((_, index) => index % 3 === 0) : QUERIES)(
    '%s finds %j',
    async (query, expected) => {
      const answers = await ask(query);
      expect(answers.map((found) => Object.values(found).map(shortened).join(' ')).join('; ')).toBe(expected);
    },
  );
});

describe('A query', () => {
  let ask;
  beforeAll(async () => (ask = await asker(FILES)));

  test.each([
    ['SELECT component(?C) WHERE ?C = stor', "q:1:33: error: unknown name 'stor'; did you mean 'store'?"],
    ['SELECT component(?C) WHERE sise(?C.ports) > 1', "q:1:28: error: unknown function 'sise'; did you mean 'size'?"],
    ['SELECT port(web.nothing)', "q:1:13: error: shop.web has no 'nothing'"],
    [
      'SELECT port(?P) FROM system(web)',
      "q:1:29: error: no system is called 'web'; the files and systems are shop, till,",
    ],
    ['SELECT path(?A, ?B)', "q:1:19: error: expected ',', found ')'"],
  ])('%s is refused', async (query, message) => {
    await expect(ask(query)).rejects.toThrow(message);
  });

  test('means each of the elements that share a name', async () => {
    const both = await asker({
      'a.acme': network(['a', 'b'], [['a', 'b']]),
      'b.acme': network(['a', 'c'], [['a', 'c']]),
    });
    expect(await both('SELECT component(?C) WHERE connected(a, ?C) and ?C != a')).toEqual([{ C: 's.b' }, { C: 's.c' }]);
  });

  test('without variables has one empty answer if it holds', async () => {
    expect(await ask('SELECT connected(web, orders)')).toEqual([{}]);
    expect(await ask('SELECT connected(web, store)')).toEqual([]);
  });

  test('writes its answers as CONSTRUCT says', async () => {
    expect(await ask('SELECT attachment(bank)', null)).toBe('Attachment bank.api to line.callee;\n');
    expect(await ask('SELECT port(pay) CONSTRUCT adml', null)).toBe('<AcmePort id="pay"/>\n');
    expect(await ask('SELECT port(pay) CONSTRUCT facts', null)).toBe(
      'system([till], []).\ncomponent([till, terminal], []).\nport([till, terminal, pay], []).\n',
    );
  });

  test.each(['xadl', 'wright'])('writes a path in %s as a system that can be read again', async (format) => {
    const again = await asker({ [`path.${format}`]: await ask('SELECT path(catalogue, orders, ?P)', format) });
    expect(await again('SELECT path(catalogue, orders, ?P)')).toEqual([{ P: ['shop.web'] }]);
    expect(await again('SELECT component(?C) WHERE ?C.name = "store"')).toEqual([]);
  });

  test('draws its answers highlighted', async () => {
    const svg = await ask('SELECT component(?C) FROM shop WHERE ?C.latency > 50', 'svg');
    const marked = [...svg.matchAll(/class="node component answer">[^]*?<text[^>]*>(.*?)</g)];
    expect(marked.map((match) => match[1])).toEqual(['store']);
  });
});

test('Paths are the shortest there are, in systems with cycles and islands', async () => {
  const names = ['a', 'b', 'c', 'd', 'e', 'f', 'g'];
  const links = fc.array(fc.array(fc.constantFrom(...names), { minLength: 1, maxLength: 3 }), { maxLength: 9 });
  const property = fc.asyncProperty(links, async (joined) => {
    const adjacent = (x, y) => joined.some((ends) => ends.includes(x) && ends.includes(y));
    const steps = names.map((x) => names.map((y) => (adjacent(x, y) ? 1 : Infinity)));
    for (const k of names.keys())
      for (const i of names.keys())
        for (const j of names.keys()) steps[i][j] = Math.min(steps[i][j], steps[i][k] + steps[k][j]);
    const expected = names.flatMap((x, i) =>
      names.flatMap((y, j) => (i !== j && steps[i][j] < Infinity ? [[x, y, steps[i][j]]] : [])),
    );
    const answers = await (await asker(network(names, joined)))('SELECT path(?A, ?B, ?P)');
    const routes = answers.map(({ A, B, P }) => [A, ...P, B].map(shortened));
    expect(routes.map((route) => [route[0], route.at(-1), route.length - 1])).toEqual(expected);
    for (const route of routes) expect(route.slice(1).every((next, index) => adjacent(route[index], next))).toBe(true);
  });
  await fc.assert(property, { seed: 6, numRuns: 30 });
});
