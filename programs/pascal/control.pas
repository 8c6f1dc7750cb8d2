{ Every way for control to move. }
{$goto on}
program control;
label 10, again, done;
var i, j: integer;
    b: byte;
    c: char;
    flag: boolean;
    number: string;

function noisy(n: integer; answer: boolean): boolean;
begin
  write('<', n, '>');
  noisy := answer
end;

function firstSquareAbove(limit: integer): integer;
var n: integer;
begin
  for n := 1 to limit do
    if n * n > limit then exit(n * n);
  firstSquareAbove := 0
end;

begin
  for i := 1 to 3 do
  begin
    for j := 3 downto 1 do
    begin
      if j = i then continue;
      if j < i then break;
      write(i, j, ' ')
    end
  end;
  writeln;
  for b := 253 to 255 do write(b, ' ');
  for c := 'c' downto 'a' do write(c);
  for flag := false to true do write(' ', flag);
  j := 2;
  for i := 1 to j do inc(j);
  writeln(' ', j);
  i := 0;
  repeat
    inc(i);
    if odd(i) then continue;
    write(i)
  until i >= 5;
  while true do
  begin
    dec(i, 2);
    if i < 0 then break
  end;
  writeln(' ', i);
  if noisy(1, false) and noisy(2, true) or noisy(3, true) or noisy(4, true) then writeln(' yes');
  flag := not (noisy(5, true) and noisy(6, false)) xor noisy(7, true);
  writeln(flag);
  for i := -1 to 4 do
    case i * 3 of
      0: write('zero ');
      3, 7..9: write('some ');
      12: ;
    end;
  number := 'two';
  case number of
    'one': writeln(1);
    'two', 'three': writeln(2)
  otherwise writeln(0)
  end;
  i := 0;
  goto 10;
again:
  write(i, ' ');
10:
  inc(i);
  for j := 1 to 5 do
    if i * j = 12 then goto done;
  goto again;
done:
  writeln(firstSquareAbove(20), ' ', firstSquareAbove(0))
end.
