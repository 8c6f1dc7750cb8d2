import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SUMS, sums } from '../inputs/definitions.js';
import { hls, inNodeStarts, leastSeconds, ROOT, runOnce, scratch } from '../measure.js';

const example = (...parts) => join(ROOT, 'examples', ...parts);

/** The interpreter takes many seconds, and so runs only once. */
function speedUp(language, program, input) {
  const compiled = hls('run', example(language), program);
  const { seconds, stdout } = runOnce(hls('interpret', example(language), program, '--engine', 'native'), { input });
  if (runOnce(compiled, { input }).stdout !== stdout) throw new Error(`${program} prints something else when compiled`);
  return seconds / leastSeconds([compiled], { input, rounds: 2 })[0];
}

const SPACED = `:- token(space, ' ', atom).\n:- token(n, '\\\\d+', integer).\n:- symbols([+, ?]).
program(E) --> e(E).
e(L + R) --> t(L), ws, [+], ws, e(R).
e(T) --> t(T).
t(N) --> ws, [n(N)], ws.
ws --> [] | [space(_)], ws.`;

export default function* () {
  const primes = speedUp('imp', example('imp', 'primes.imp'), '200000');
  yield { name: 'imp, primes below 200,000: native engine against hls run', value: primes, least: 50 };

  const fibonacci = readFileSync(example('lambda', 'fibonacci.lambda'), 'utf8').replace('fib 10', 'fib 31');
  const calls = speedUp('lambda', scratch('fib.lambda', fibonacci));
  yield { name: 'lambda, fib 31: native engine against hls run', value: calls, least: 5 };

  const closures = `let twice f = fun x -> f (f x) in let add n = fun x -> x + n in
    let power n f = if n = 0 then f else twice (power (n - 1) f) in power 21 (add 3) 0`;
  const applied = speedUp('lambda', scratch('closures.lambda', closures));
  yield { name: 'lambda, 2^22 calls of closures: native engine against hls run', value: applied, least: 5 };

  const events = speedUp('machine', example('machine', 'vending.machine'), 'n'.repeat(1_000_000));
  yield { name: 'machine, 1,000,000 events: native engine against hls run', value: events };

  const grammar = scratch('sums.ebnf', SUMS);
  const texts = [1, 2000, 20_000].map((count) => scratch(`sums${count}.txt`, sums(count)));
  const [empty, small, large] = leastSeconds(
    texts.map((text) => hls('check', grammar, text)),
    { rounds: 3 },
  );
  const growth = (large - empty) / (small - empty);
  yield { name: 'nearley, 160,000 tokens against 16,000, start-up taken off', value: growth, limit: 12 };

  const spaced = hls(
    'parse',
    scratch('spaced.pl', SPACED),
    scratch('spaced.txt', `${Array(25).fill(1).join(' + ')} ?`),
  );
  const refusal = inNodeStarts(spaced, { status: 1, rounds: 3 });
  yield { name: 'optional white space, 25 terms and a bad token, against node -e 0', value: refusal };
}
