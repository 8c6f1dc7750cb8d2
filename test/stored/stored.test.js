// Each folder here holds files as users of that version stored them. They are never edited or made anew.
import { join } from 'node:path';
import { hls, ROOT } from '../support/cli.js';

const LAMP = ['--inputs', 'lamp.csv', '--format', 'csv'];
const LAMP_TRACE = 'step,button,lit\n0,false,false\n1,true,true\n2,false,true\n3,true,false\n';
const GCD = ['--set', 'x=84', '--set', 'y=36'];

test.each([
  ['a listing with inputs', ['gcd.asm', ...GCD], '12\n'],
  ['a listing that reads and writes', ['euclid.asm'], '21\n'],
  ['a listing of a flat specification', ['lens.asm', '--set', 'object=0.3'], 'image = 0.06\nmagnification = -0.2\n'],
  ['a listing of a controller', ['lamp.asm', ...LAMP], LAMP_TRACE],
  ['a manifest with variants', ['pascal-subset.json', join(ROOT, 'programs/pascal/prog.pas'), ...GCD], '12\n'],
  ['a manifest with a driver, and a scenario', ['scr.json', 'lamp.scr', ...LAMP], LAMP_TRACE],
  ['a definition in one file', ['starter.pl', 'example.starter'], '42\n'],
])('of version 0.1.0, %s still runs', (_, args, stdout) => {
  const cwd = join(__dirname, '0.1.0');
  expect(hls(['run', ...args], { cwd, input: '1071 462\n' })).toEqual({ status: 0, stdout, stderr: '' });
});
