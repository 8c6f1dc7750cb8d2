{ Text input. }
program reading;
type size = (small, large);
var a, b: integer; big: int64; x: real; c: char; tiny: string[3]; line: ansistring; wanted: size;
begin
  read(a, b);
  readln(big);
  readln(x);
  writeln(a, ' ', b, ' ', big, ' ', x:0:3);
  read(c, tiny);
  readln(input, line);
  writeln(output, c, '|', tiny, '|', line, '|');
  readln(wanted);
  writeln(wanted);
  {$I-} readln(a); {$I+}
  writeln(ioresult, ' ', ioresult);
  readln;
  while not seekeoln do
  begin
    read(a);
    write(a * 2, ' ')
  end;
  readln;
  while not eoln do
  begin
    read(c);
    write(upcase(c))
  end;
  writeln(' ', eof, ' ', seekeof);
  read(a, c);
  writeln(a, ' ', ord(c));
  writeln(stderr, 'done')
end.
