{ Long strings and dynamic arrays, whose memory is counted. }
{$mode objfpc}{$H+}
program dynamic;
type row = array of integer;
     person = record name: string; scores: row end;
const primes: row = (2, 3, 5);
var a, b: row; table: array of row; people: array of person; one: person; s, t: string; i: integer;

procedure show(const items: array of integer);
var i: integer;
begin
  for i := low(items) to high(items) do write(items[i], ' ');
  writeln('(', length(items), ')')
end;

procedure scribble(items: array of integer; var shared: array of integer; name: string);
begin items[0] := -1; shared[0] := -2; name[1] := '?' end;

function named(const name: string): person;
begin
  Result.name := name + '!';
  Result.scores := [length(name), 0]
end;

begin
  setlength(a, 3);
  b := a;
  b[1] := 7;
  setlength(b, 4);
  b[2] := 8;
  show(a); show(b);
  a := concat(copy(b, 1, 2), primes);
  insert(9, a, 1);
  delete(a, 3, 1);
  show(a); show(a[1..2]); show([]);
  s := 'shared';
  t := s;
  t[1] := 'S';
  scribble(a, b, s);
  writeln(s, ' ', t, ' ', a[0], ' ', b[0]);
  setlength(table, 2, 3);
  table[1, 2] := 5;
  table[0] := nil;
  writeln(high(table[0]), ' ', table[1][2], ' ', table[0] = nil);
  for i := 0 to 2 do
  begin
    setlength(people, i + 1);
    people[i] := named(copy('abc', 1, i + 1))
  end;
  one := people[1];
  people[1].name := 'changed';
  setlength(people, 1);
  writeln(one.name, one.scores[0], ' ', people[0].name);
  s := stringofchar('-', 300);
  s := s + s + '>';
  writeln(length(s), copy(s, 599))
end.
