{ Reals: bodies that attract each other. }
program orbits;
const count = 6;
type body = record x, y, vx, vy, mass: real end;
var bodies: array[1..count] of body;
    steps, step, i, j: longint;
    dx, dy, pull, dt: real;
begin
  readln(steps);
  dt := 1; dt := dt / 1024;
  for i := 1 to count do
    with bodies[i] do
    begin
      x := i; y := i mod 3; vx := 0; vy := 1 - 2 * (i mod 2); mass := i
    end;
  for step := 1 to steps do
  begin
    for i := 1 to count do
      for j := 1 to count do
      begin
        dx := bodies[j].x - bodies[i].x;
        dy := bodies[j].y - bodies[i].y;
        pull := dx * dx + dy * dy + 1;
        pull := dt * bodies[j].mass / (pull * sqrt(pull));
        bodies[i].vx := bodies[i].vx + dx * pull;
        bodies[i].vy := bodies[i].vy + dy * pull
      end;
    for i := 1 to count do
      with bodies[i] do begin x := x + dt * vx; y := y + dt * vy end
  end;
  writeln(bodies[1].x:0:6, ' ', bodies[1].y:0:6)
end.
