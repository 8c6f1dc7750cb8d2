import { describeWith } from '../../support/cli.js';
import { ACCEPTED, REFUSED, SPECIFICATION, TRACE_START } from './scenario-forms.js';
import { compiled } from './support.js';

describeWith('cc')('a C program', () => {
  let forms;
  let open;
  beforeAll(async () => {
    forms = await compiled(SPECIFICATION);
    open = await compiled('spec S monitored variables on: boolean, initially -; x: integer, initially 0;');
  });

  test.each(ACCEPTED)('reads a scenario with %s', async (_, stdin, steps) => {
    expect(await forms.run('c', { stdin })).toMatchObject({ stdout: TRACE_START + steps, stderr: '', status: 0 });
  });

  test.each(REFUSED)('refuses %j', async (stdin, steps, message) => {
    const expected = { stdout: TRACE_START + steps, stderr: `<stdin>:${message}\n`, status: 1 };
    expect(await forms.run('c', { stdin })).toMatchObject(expected);
  });

  test.each([
    [{}, 1, 'spec.scr:1:28: error: on has no initial value: set one, as on=VALUE'],
    [{ on: 'yes' }, 2, "error: on must be false or true, not 'yes'"],
    [{ x: 1 }, 2, 'error: the specification fixes the initial value of x'],
    [{ y: 1 }, 2, "error: there is no variable 'y'"],
  ])('refuses the arguments %j', async (set, status, message) => {
    expect(await open.run('c', { set })).toMatchObject({ stdout: '', stderr: `${message}\n`, status });
  });
});
