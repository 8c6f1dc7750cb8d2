// npm run bench [-- SUITE...]
// A suite is a generator of figures: { name, value, unit } with a `limit` or a `least` value, or { name, skipped }.
import { readdirSync } from 'node:fs';

const all = readdirSync(new URL('suites', import.meta.url)).map((file) => file.replace(/\.js$/, ''));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = chosen.find((suite) => !all.includes(suite));
if (unknown) {
  console.error(`There is no suite ${unknown}. The suites are ${all.join(', ')}.`);
  process.exit(2);
}

for (const suite of chosen) {
  console.log(suite);
  const { default: figures } = await import(`./suites/${suite}.js`);
  for await (const { name, value: measured, unit = '×', limit, least, skipped } of figures()) {
    const { ratio: value, bare } = typeof measured === 'object' ? measured : { ratio: measured };
    const aside = bare === undefined ? '' : `  (${bare.toFixed(1)} without extra certificates)`;
    const isMissed = value > limit || value < least;
    const goal = limit === undefined ? (least === undefined ? '' : `at least ${least}`) : `at most ${limit}`;
    const result = skipped ? `skipped: ${skipped}` : `${value.toFixed(2).padStart(8)} ${unit.padEnd(2)}  ${goal}`;
    console.log(`  ${name.padEnd(72)} ${result}${aside}${isMissed ? '  MISSED' : ''}`.trimEnd());
    if (isMissed) process.exitCode = 1;
  }
}
