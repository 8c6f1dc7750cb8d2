{ Jumps: the binary greatest common divisor, written with labels. }
{$goto on}
program euclid;
label 1, 2, 3, 4;
var limit, a, b, u, v, twos, total: longint;
begin
  readln(limit);
  total := 0;
  for a := 1 to limit do
    for b := 1 to limit do
    begin
      u := a; v := b; twos := 1;
      1: if odd(u) or odd(v) then goto 2;
      u := u div 2; v := v div 2; twos := twos * 2;
      goto 1;
      2: if odd(u) then goto 3;
      u := u div 2;
      goto 2;
      3: while not odd(v) do v := v div 2;
      if u = v then goto 4;
      if u > v then begin u := u - v; goto 2 end;
      v := v - u;
      goto 3;
      4: total := (total + u * twos) mod 1000003
    end;
  writeln(total)
end.
