{ Striding through a large array: sums of divisors, by sieving. }
program divisors;
const top = 300000;
var sum: array[1..top] of longint;
    rounds, round, n, multiple, abundant: longint;
begin
  readln(rounds);
  abundant := 0;
  for round := 1 to rounds do
  begin
    for n := 1 to top do sum[n] := 0;
    for n := 1 to top do
    begin
      if sum[n] > n then inc(abundant);
      multiple := 2 * n;
      while multiple <= top do
      begin
        inc(sum[multiple], n);
        inc(multiple, n)
      end
    end
  end;
  writeln(abundant)
end.
