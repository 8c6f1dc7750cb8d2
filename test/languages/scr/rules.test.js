import { RULES } from './rules.js';
import { drive, lines, prepared } from './support.js';

test.each(RULES)('$rule', async ({ text, scenario = '', set, trace, error }) => {
  const outcome = await drive(await prepared(text), scenario, { set, format: 'csv' });
  expect([outcome.stdout.replace(/.*\n/, ''), outcome.error]).toEqual([lines(...trace), error && `spec.scr:${error}`]);
});
