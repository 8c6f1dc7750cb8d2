import { lines } from './lines.js';

/** A mode class that follows a level, and a chain of so many lamps that follow the mode. */
export function lamps(count) {
  const lit = (n) => (n === 0 ? '(band = High)' : `lamp${n - 1}`);
  return `spec Lamps
type definitions
  Level: integer in [0, 9];
  Band: enum in {Low, High};
monitored variables
  level: Level, initially 0;
controlled variables
${lines(count, (n) => `  lamp${n}: boolean, initially -;`)}
mode classes
  band: Band, initially Low;
assertions
  DarkWhenLow: band = Low => NOT lamp${count - 1};
function definitions
  var band := ev [] @T(level > 4) -> High [] @F(level > 4) -> Low ve
${lines(count, (n) => `  var lamp${n} == if [] ${lit(n)} -> true [] NOT ${lit(n)} -> false fi`)}
`;
}

/** A scenario for the lamps, of ten steps for each round. */
export const levels = (rounds) => `level\n${'1\n2\n3\n4\n5\n6\n7\n8\n9\n0\n'.repeat(rounds)}`;
