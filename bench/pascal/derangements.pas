{ Backtracking in a nested routine: the orders that leave nothing in its place. }
program derangements;
var n: longint;

function counted(n: longint): longint;
var used: array[1..16] of boolean;
    found, i: longint;

  procedure choose(place: longint);
  var item: longint;
  begin
    if place > n then found := found + 1
    else
      for item := 1 to n do
        if (item <> place) and not used[item] then
        begin
          used[item] := true;
          choose(place + 1);
          used[item] := false
        end
  end;

begin
  for i := 1 to 16 do used[i] := false;
  found := 0;
  choose(1);
  counted := found
end;

begin
  readln(n);
  writeln(counted(n))
end.
