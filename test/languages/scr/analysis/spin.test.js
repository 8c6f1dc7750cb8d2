import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeWith, execute, folderWith, ROOT } from '../../../support/cli.js';
import { verdicts } from './support.js';

const [MODEL, SPECIFICATION] = ['pml', 'scr'].map((kind) =>
  readFileSync(join(ROOT, `bench/scr/injection.${kind}`), 'utf8'),
);
/** In the order of the model's `assert`s. */
const ASSERTIONS = ['ResetClears', 'ResetInjects'];

/** Spin's breadth-first search with one of the model's assertions, in the terms of `hls verify --json`. */
function searchOfSpin(model, assertion) {
  let index = 0;
  const alone = model.replace(/assert\(.*\)/g, (text) => (ASSERTIONS[index++] === assertion ? text : 'skip'));
  const cwd = folderWith({ 'model.pml': alone });
  const { status, stdout } = execute(
    'sh',
    ['-c', 'spin -a model.pml && cc -w -DSAFETY -DBFS -o pan pan.c && ./pan -w16 -c0'],
    { cwd },
  );
  expect([status, index]).toEqual([0, ASSERTIONS.length]);
  // The depth is that of the state from which the bad step is taken.
  const depth = /assertion violated .* \(at depth (\d+)\)/.exec(stdout)?.[1];
  const verdict = stdout.includes('errors: 0') ? { holds: true } : { holds: false, steps: Number(depth) + 1 };
  return {
    states: Number(/(\d+) states, stored/.exec(stdout)[1]),
    complete: true,
    assertions: { [assertion]: verdict },
  };
}

describeWith('spin')('against Spin', () => {
  describeWith('cc')('safety injection has the same states, verdicts and shortest counterexamples', () => {
    test.each([
      ['as it is', MODEL, SPECIFICATION, [true, true]],
      [
        'if a reset clears the override only at low pressure',
        MODEL.replace('!(reset && band != High);', '!(reset && band == TooLow);'),
        SPECIFICATION.replace('@T(reset = On) WHEN band != High', '@T(reset = On) WHEN band = TooLow'),
        [false, false],
      ],
      [
        'if the override has the opposite effect',
        MODEL.replace('TooLow && !overridden', 'TooLow && overridden').replace('injection = true', 'injection = false'),
        SPECIFICATION.replace('-> Off [] NOT overridden -> On', '-> On [] NOT overridden -> Off').replace(
          'initially On',
          'initially Off',
        ),
        [true, false],
      ],
    ])('%s', async (_, model, specification, expected) => {
      const ours = await verdicts(specification);
      expect(ASSERTIONS.map((name) => ours.assertions[name].holds)).toEqual(expected);
      for (const name of ASSERTIONS) expect(ours).toMatchObject(searchOfSpin(model, name));
    });
  });
});
