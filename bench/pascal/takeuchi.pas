{ Calls: Takeuchi's function. }
program takeuchi;
var n: longint;

function tak(x, y, z: longint): longint;
begin
  if y >= x then tak := z
  else tak := tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y))
end;

begin
  readln(n);
  writeln(tak(3 * n, 2 * n, n))
end.
