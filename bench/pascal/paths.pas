{ Matrices: all shortest paths, by Floyd's method. }
program paths;
const size = 250;
type table = array[1..size, 1..size] of real;
var distance: table;
    rounds, round, i, j: longint;
    total: real;

procedure shorten(var d: table);
var i, j, via: longint;
begin
  for via := 1 to size do
    for i := 1 to size do
      for j := 1 to size do
        if d[i, via] + d[via, j] < d[i, j] then d[i, j] := d[i, via] + d[via, j]
end;

begin
  readln(rounds);
  total := 0;
  for round := 1 to rounds do
  begin
    for i := 1 to size do
      for j := 1 to size do distance[i, j] := (i * 37 + j * j + round) mod 101 + 1;
    shorten(distance);
    for i := 1 to size do total := total + distance[i, size + 1 - i]
  end;
  writeln(total:0:1)
end.
