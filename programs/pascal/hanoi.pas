program hanoi;
var moves: integer;

procedure transfer(discs: integer; source, target, spare: char);
begin
  if discs = 0 then exit;
  transfer(discs - 1, source, spare, target);
  inc(moves);
  writeln(moves:2, ': disc ', discs, ' from ', source, ' to ', target);
  transfer(discs - 1, spare, target, source)
end;

begin
  moves := 0;
  transfer(3, 'A', 'C', 'B');
  halt;
  writeln('not reached')
end.
