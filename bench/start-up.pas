program demo;
const n = 10;
type vec = array[1..n] of integer;
var a: vec; i: integer; s: string; total: real;

function fact(k: integer): longint;
begin
  if k <= 1 then fact := 1 else fact := k * fact(k - 1)
end;

procedure sort(var v: vec);
var i, j, t: integer;
begin
  for i := 1 to n - 1 do
    for j := i + 1 to n do
      if v[j] < v[i] then begin t := v[i]; v[i] := v[j]; v[j] := t end
end;

begin
  for i := 1 to n do a[i] := (i * 7) mod 11;
  sort(a);
  total := 0;
  for i := 1 to n do
  begin
    write(a[i]:4);
    total := total + a[i]
  end;
  writeln;
  s := 'mean';
  writeln(s + ' = ', total / n:0:2, ' ', fact(10))
end.
