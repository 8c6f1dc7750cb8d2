import { describeWith } from '../../support/cli.js';
import { IN_PROCESS } from '../../support/executions.js';
import { RULES } from './rules.js';
import { compiled, lines } from './support.js';

const holdsOn =
  (ways) =>
  async ({ text, scenario, set, trace, error }) => {
    const program = await compiled(text);
    const expected = { rows: lines(...trace), stderr: error ? `spec.scr:${error}\n` : '', status: error ? 1 : 0 };
    for (const way of ways) {
      const { stdout, stderr, status } = await program.run(way, { set, stdin: scenario });
      expect({ way, rows: stdout.replace(/.*\n/, ''), stderr, status }).toEqual({ way, ...expected });
    }
  };

test.each(RULES)('$rule', holdsOn(IN_PROCESS));

describeWith('cc')('in C', () => {
  test.each(RULES)('$rule', holdsOn(['c']));
});
