{ Reals, and how they are written. }
program reals;
const root = sqrt(16); third = 1 / 3;
var x, y: real; s: single; e: extended; i: integer;
begin
  x := 3.14159265358979;
  writeln(x);
  writeln(x:10, '|', x:8:2, '|', x:0, '|', -x:12, '|', x:0:0, '|', x:30);
  x := 2.675; y := 1.005;
  writeln(x:0:2, ' ', y:0:2, ' ', 0.5:0:0, ' ', 1.5:0:0, ' ', 0.125:0:2, ' ', -0.04:0:1, ' ', 999.996:0:2);
  x := 1e300; y := 5e-324;
  writeln(x, y, x:0:1, 0.0, -1e5:0:3);
  s := 0.1; s := s * 3;
  writeln(s, s:12, ' ', s:0:9, ' ', s / 7);
  e := 1024.25;
  writeln(e, e:14, ' ', e:0:4, ' ', sizeof(s), sizeof(x), sizeof(e));
  for i := -3 to 3 do write(round(i + 0.5), ' ', trunc(i + 0.5), '  ');
  writeln;
  x := -7.75;
  writeln(int(x):0:1, ' ', frac(x):0:2, ' ', abs(x):0:2, ' ', sqr(x):0:4, ' ', root:0:1, third);
  x := 2;
  writeln(sqrt(x), ' ', sin(x):0:12, ' ', cos(x):0:12, ' ', arctan(x):0:12, ' ', exp(x):0:10, ' ', ln(x):0:12);
  i := 7;
  writeln(i / 2, i * 0.5, ' ', pi:0:10, ' ', i > x, ' ', x = 2)
end.
