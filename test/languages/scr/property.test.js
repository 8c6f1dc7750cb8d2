import fc from 'fast-check';
import { describeWith } from '../../support/cli.js';
import { generateCase } from './generate.js';
import { simulate } from './reference.js';
import { compiled } from './support.js';

/** Returns how the runs ended, as the set of kinds of fault and 'none'. */
async function agree(ways, seed, numRuns) {
  const endings = new Set();
  const property = fc.asyncProperty(fc.noBias(fc.gen()), fc.context(), async (draw, context) => {
    const { specification, steps, text, scenario, set } = generateCase(draw);
    context.log(`${text}\n${scenario}`);
    const { trace, step, faults } = simulate(specification, steps);
    const program = await compiled(text);
    const native = await program.run('native', { set, stdin: scenario });
    expect(native).toMatchObject({ stdout: trace, status: faults ? 1 : 0 });
    const fault = faults?.find((phrase) => native.stderr.includes(phrase));
    if (faults) expect([native.stderr, fault]).toEqual([expect.stringContaining(`step ${step}: `), expect.any(String)]);
    endings.add(fault?.replace(/ t\d| -?\d+,/g, '') ?? 'none');
    for (const way of ways) {
      expect({ way, ...(await program.run(way, { set, stdin: scenario })) }).toEqual({ way, ...native });
    }
  });
  await fc.assert(property, { seed, numRuns, endOnFailure: true });
  return endings;
}

test('the native engine, the residual, assembly and JavaScript agree with an independent simulator', async () => {
  expect([...(await agree(['residual', 'asm', 'js'], 1, 50))].sort()).toEqual([
    'Asserted is broken',
    'Assumed is broken',
    'division by zero',
    'give both',
    'gives the value',
    'no row of the table for is true',
    'none',
  ]);
});

describeWith('cc')('with a C compiler', () => {
  test('Tau Prolog and C agree too', async () => {
    expect((await agree(['tau', 'residual', 'js', 'c'], 2, 6)).size).toBeGreaterThan(1);
  });
});
