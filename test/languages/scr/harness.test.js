import fc from 'fast-check';
import { describeWith } from '../../support/cli.js';
import { ACCEPTED, REFUSED, SPECIFICATION, TRACE_START } from './scenario-forms.js';
import { compiled, drive } from './support.js';

describeWith('cc')('a C program', () => {
  let forms;
  let open;
  let alike;
  beforeAll(async () => {
    forms = await compiled(SPECIFICATION);
    alike = await compiled('spec S type definitions t: enum in {On, ON}; monitored variables ab, Ab: t, initially On;');
    open = await compiled('spec S monitored variables on: boolean, initially -; x: integer, initially 0;');
  });

  test.each(ACCEPTED)('reads a scenario with %s', async (...[, stdin, steps, stderr = '']) => {
    expect(await forms.run('c', { stdin })).toMatchObject({ stdout: TRACE_START + steps, stderr, status: 0 });
  });

  test.each(REFUSED)('refuses %j', async (stdin, steps, message) => {
    const expected = { stdout: TRACE_START + steps, stderr: `<stdin>:${message}\n`, status: 1 };
    expect(await forms.run('c', { stdin })).toMatchObject(expected);
  });

  test('and JavaScript read every mixture of forms as they do the plain one', async () => {
    const steps = fc.array(
      fc.tuple(fc.constantFrom('3', '-4'), fc.constantFrom('', 'On', 'Off'), fc.constantFrom('', 'true', 'false')),
    );
    const property = fc.asyncProperty(steps, fc.gen(), async (rows, generate) => {
      const pick = (...choices) => generate(fc.constantFrom, ...choices);
      const table = [['level', 'power', 'ready'], ...rows];
      const [delimiter, end, order] = [
        pick(',', ';', '\t'),
        pick('\n', '\r\n', '\r'),
        pick([0, 1, 2], [2, 0, 1], [1, 2, 0]),
      ];
      const cell = (text) => {
        const cased = pick(text, text.toUpperCase(), text.toLowerCase());
        return pick('', ' ', '\u00a0') + pick(cased, `"${cased}"`, `" ${cased} "`) + pick('', '  ');
      };
      const lines = table.map((row) => pick('', end, ` ${end}`) + order.map((at) => cell(row[at])).join(delimiter));
      const text = pick('', `Prüfung "7"; a, b${end}`, `sep=${delimiter}${end}`) + lines.join(end) + pick('', end);
      const wide = Buffer.from(`\ufeff${text}`, 'utf16le');
      const stdin = pick(text, `\ufeff${text}`, Buffer.from(text, 'latin1'), wide, Buffer.from(wide).swap16());
      const { stdout } = await forms.run('js', { stdin: table.join('\n') });
      expect(await forms.run('c', { stdin })).toMatchObject({ stdout, stderr: '', status: 0 });
      expect(await drive(forms.compilation.program, stdin, { format: 'csv' })).toEqual({ stdout, stderr: '' });
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test.each([
    ['AB\n', "1:1: error: 'AB' could be ab or Ab, which differ only in letter case"],
    ['ab\non\n', "2:1: error: step 1: 'on' could be On or ON, which differ only in letter case"],
  ])('and JavaScript say why %j is ambiguous', async (stdin, message) => {
    for (const way of ['js', 'c']) expect((await alike.run(way, { stdin })).stderr).toBe(`<stdin>:${message}\n`);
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
