{ Sets, small and large. }
program sets;
type colour = (red, green, blue);
     palette = set of colour;
     numbers = set of 0..99;
const vowels = ['a', 'e', 'i', 'o', 'u'];
      letters: set of char = ['a'..'z', 'A'..'Z'];
var p: palette; c: colour; primes: numbers; small: set of 0..9; n, k: integer; ch: char;

procedure show(s: numbers);
var n: byte;
begin
  for n in s do write(n, ' ');
  writeln('.')
end;

function others(p: palette): palette;
begin others := [red..blue] - p end;

begin
  p := [green];
  include(p, blue);
  exclude(p, green);
  for c in others(p) do write(c, ' ');
  writeln(p = [blue], ' ', p <> [], ' ', p <= [red, blue], ' ', p >= [red], ' ', sizeof(p), ' ', sizeof(primes));
  primes := [2..40];
  for n := 2 to 6 do
    for k := 2 to 40 div n do primes := primes - [n * k];
  show(primes);
  n := 3;
  small := [1, n..n + 2, 9];
  show(small + [40]);
  show(primes * small);
  show(small >< [0..4]);
  writeln(300 in primes, ' ', -n in small, ' ', n in [1, 2, k], ' ', 37 in primes);
  for ch in 'Set theory!' do
    if ch in vowels then write('*') else if ch in letters then write(ch) else write('_');
  writeln
end.
