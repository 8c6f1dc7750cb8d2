import { lines } from './lines.js';

/** A program of about so many lines: routines of twenty, with loops, arrays, records and strings. */
export function programOf(length) {
  const count = Math.round(length / 22);
  const routine = (n) => `var total${n}: longint;
function step${n}(seed: longint; var cell: item): longint;
var i, sum: longint;
    table: array[1..8] of integer;
begin
  sum := 0;
  for i := 1 to 8 do
    table[i] := (seed * i + ${n}) mod 97;
  i := 8;
  while i > 0 do
  begin
    if odd(table[i]) and (sum < 1000) then
      sum := sum + table[i]
    else
      sum := sum - i;
    dec(i)
  end;
  cell.weight := cell.weight + sum;
  if sum = ${n} then writeln(cell.name, ' ', sum:6);
  step${n} := sum
end;`;
  const numbers = Array.from({ length: count }, (_, index) => index);
  return `program large;
type item = record name: string[20]; weight: longint end;
var shared: item;
${numbers.map(routine).join('\n')}
begin
${numbers.map((n) => `  total${n} := step${n}(${n === 0 ? 1 : `total${n - 1}`}, shared);`).join('\n')}
  writeln(shared.weight)
end.
`;
}

const subsetProgram = (count, statement) => `${lines(count, statement, ';\n')}.\n`;

export const conditionals = (count) =>
  subsetProgram(count, (n) => `if x > ${n} then z := z + ${n} else z := z - y endif`);

export const assignments = (count) => subsetProgram(count, (n) => `z := z + ${n} * (x - y)`);
