import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeWith, describeWithCases, execute, folderWith, HLS, hls, ROOT, SHARED } from '../../support/cli.js';
import { executions } from '../../support/executions.js';
import { asker, diagnose, factsOf, messages, network } from './support.js';

const SHOP = join(ROOT, 'programs/acme/shop.acme');

test.each(['adml/till.adml', 'xadl/depot.xadl', 'wright/capitalise.wright'])(
  'Both engines and the residual code print the expected facts of %s',
  async (name) => {
    const path = join(ROOT, 'programs', name);
    const program = await executions(readFileSync(path, 'utf8'), name.split('/')[0]);
    const expected = readFileSync(path.replace(/\.\w+$/, '.out'), 'utf8');
    for (const way of ['tau', 'native', 'residual']) expect((await program.run(way)).stdout).toBe(expected);
  },
);

test('The residual code of a design may hold thousands of facts', async () => {
  const names = Array.from({ length: 3000 }, (_, index) => `c${index}`);
  const { stdout } = await (await executions(network(names, []), 'acme')).run('residual');
  expect(stdout.split('\n').slice(-2)).toEqual(['port([s, c2999, p], []).', '']);
});

test('interpret and run print the same facts of a design with an import', () => {
  const stdout = readFileSync(SHOP.replace(/acme$/, 'out'), 'utf8');
  for (const command of ['interpret', 'run']) expect(hls([command, SHOP])).toEqual({ status: 0, stdout, stderr: '' });
});

test('The example query gives its expected answers over two notations', () => {
  const cwd = join(ROOT, 'programs');
  const { stdout } = hls(['query', 'adlql/slow.adlql', 'acme/shop.acme', 'adml/till.adml', '--json'], { cwd });
  expect(stdout).toBe(readFileSync(join(cwd, 'adlql/slow.out'), 'utf8'));
});

test('Imports are found above the importer and through -I', () => {
  const cwd = folderWith({
    'project/models/a.acme': 'import styles/F; import G; System s : F, G;',
    'project/styles/F.acme': 'Family F;',
    'library/G.acme': 'Family G = { rule r = invariant false; }',
  });
  const found = (...flags) =>
    JSON.parse(hls(['check', 'project/models/a.acme', '--json', ...flags], { cwd }).stdout).diagnostics;
  expect(found()).toMatchObject([{ code: 'import', subject: 'G', column: 18 }]);
  expect(found('-I', 'library')).toMatchObject([{ code: 'rule', subject: 's.r', file: 'library/G.acme' }]);
});

test('A query without an answer ends with 1, and one without files with 2', () => {
  const none = hls(['query', '-', SHOP, '--json'], { input: 'SELECT connected(web, store)' });
  expect([none.status, JSON.parse(none.stdout)]).toEqual([1, { answers: [] }]);
  expect(hls(['query', '-e', 'SELECT system(?S)'])).toMatchObject({ status: 2, stdout: '' });
});

test('translate writes its result to a file, and what it left out to stderr', () => {
  const cwd = folderWith();
  const { status, stderr } = hls(['translate', SHOP, '--to', 'xadl', '-o', 'shop.xml'], { cwd });
  expect(status).toBe(0);
  expect(stderr).toContain('\n  property shop.store.latency\n');
  const { stdout } = hls(['query', '-e', 'SELECT path(web, store, ?P)', 'shop.xml', '--json'], { cwd });
  expect(JSON.parse(stdout).answers).toEqual([{ P: ['shop.orders'] }]);
});

describeWith('script')('On a terminal', () => {
  test('query asks at a prompt, waits for the rest of a query, and goes on after an error', () => {
    const input = 'SELECT port(nobody)\nSELECT port(?P) WHERE\n?P = toStore\nquit\n';
    const { status, stdout } = execute(
      'script',
      ['-qec', `"${process.execPath}" "${HLS}" query "${SHOP}"`, '/dev/null'],
      { input },
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(/unknown name 'nobody'[^]* \.\.\. [^]*Port toStore : CallT/);
  });
});

describeWithCases()('The reference cases', () => {
  const read = (name) => readFileSync(join(SHARED, 'cases/acme', name), 'utf8');

  test("answer the four queries of the dissertation's section 5.7, as they are printed there", async () => {
    const paper = readFileSync(join(SHARED, 'papers/horn-logical-semantics.txt'), 'utf8');
    const queries = paper.slice(paper.indexOf('5.7 Four simple')).match(/^SELECT [^]*?^CONSTRUCT \w+/gm);
    const ask = await asker({
      'simple_cs.acme': read('simple_cs.acme'),
      'star.acme': read('star.acme'),
      'example2.acme': read('compiler.acme'),
    });
    const answers = [];
    for (const query of queries) answers.push(await ask(query));
    const parts = ['receive-request', 'idempotence', 'max-concurrent-clients', 'source-code'];
    expect(answers).toEqual([
      [{ ComponentName: 'simple_cs.client' }],
      [{ List: parts.map((name) => `simple_cs.server.${name}`) }],
      [{ Server: 'example3.hub' }],
      [
        {
          C1: 'compiler.lex',
          C2: 'compiler.codegen',
          Path: ['compiler.parser', 'compiler.checker', 'compiler.optimizer'],
        },
      ],
    ]);
    expect(await ask(queries[0], null)).toContain('<AcmeProperty id="request-rate" type="float">17.0</AcmeProperty>');
  });

  test('have these false rules', async () => {
    const found = await diagnose(read('compiler.acme'));
    const names = ['checker.quick', 'skipsAStage', 'selfConnected', 'logged', 'noOrphans', 'budget'];
    expect(found.map(({ code, subject }) => [code, subject])).toEqual(
      names.map((name) => ['rule', `compiler.${name}`]),
    );
  });

  test('name the missing port of figure 5.2', async () => {
    const [message] = await messages(read('simple_cs.acme').replace('Port receive-request', 'Port send-request'));
    expect(message).toContain("the component simple_cs.server has no port 'receive-request'");
  });

  test('from public projects load, and kubow passes its checks', async () => {
    const kubow = ['KubeZnnSystem.acme', 'families/Kubernetes.acme'].map((name) => [
      name,
      read(`public/kubow/${name}`),
    ]);
    expect(await messages(Object.fromEntries(kubow))).toEqual([]);
    for (const name of ['autorally.acme', 'husky.acme']) {
      const text = read(`public/ros/${name}`);
      const facts = await factsOf({ [name]: text, 'families/ROSFam.acme': read('public/ros/families/ROSFam.acme') });
      expect(facts.filter((fact) => fact.startsWith('attachment('))).toHaveLength(
        new Set(text.match(/attachment [^;]*/g)).size,
      );
    }
  });
});
