{ The unit math, and random numbers from a set seed. }
program mathematics;
uses math;
const data: array[1..4] of double = (2, 4, 4, 6);
var i, q, r: longint; x: double;
begin
  i := -7; x := 2.5;
  writeln(max(i, 3), ' ', min(i, 3), ' ', max(x, i):0:1, ' ', sign(i), sign(x), ' ', ifthen(i < 0, 1, 2));
  writeln(floor(-x), ' ', ceil(-x), ' ', floor(x), ' ', ceil(x), ' ', inrange(i, -9, 0), ' ', ensurerange(i, 0, 9));
  writeln(power(x, 3):0:3, ' ', intpower(2, -2):0:2, ' ', 3 ** 4, ' ', x ** 0.5:0:6, ' ', hypot(3, 4):0:1);
  writeln(log10(1000):0:6, ' ', log2(10):0:6, ' ', logn(3, 81):0:6, ' ', roundto(1234.567, -2):0:3);
  writeln(tan(1):0:9, ' ', arcsin(0.5):0:9, ' ', arccos(0.5):0:9, ' ', radtodeg(arctan2(1, -1)):0:3);
  writeln(sinh(1):0:9, ' ', cosh(1):0:9, ' ', tanh(1):0:9, ' ', degtorad(90):0:9);
  writeln(sum(data):0:1, ' ', mean(data):0:1, ' ', stddev(data):0:6, ' ', maxvalue(data):0:1, ' ',
          minvalue([3, i, 5]));
  divmod(17, 5, q, r);
  x := infinity;
  writeln(q, r, ' ', x:0:1, ' ', isinfinite(x), ' ', isnan(nan), ' ', samevalue(0.1 + 0.2, 0.3), ' ', iszero(1e-3));
  randseed := 2024;
  for i := 1 to 5 do write(random(100), ' ');
  writeln(random:0:9, ' ', random(2000000000), ' ', random(10000000000), ' ', randomrange(5, 10));
  for i := 1 to 700 do r := random(6);
  write(r, ' ');
  randseed := 2024;
  writeln(random(100))
end.
