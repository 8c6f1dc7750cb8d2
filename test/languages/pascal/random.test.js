import fc from 'fast-check';
import { describeWith } from '../../support/cli.js';
import { executions } from '../../support/executions.js';
import { freePascal } from './free-pascal.js';
import { randomProgram } from './random-programs.js';

describeWith('fpc')('random programs', () => {
  test('print what Free Pascal prints, interpreted and compiled', async () => {
    const agrees = fc.asyncProperty(randomProgram, async (text) => {
      const expected = freePascal(text);
      fc.pre(expected !== undefined);
      const program = await executions(text, 'pascal');
      for (const way of ['native', 'js']) expect((await program.run(way)).stdout).toBe(expected);
    });
    await fc.assert(agrees, { seed: 7185, numRuns: 12, endOnFailure: true });
  });
});
