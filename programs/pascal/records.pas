{ Arrays, records with variants, enumerations, and their layout. }
program records;
type day = (Mon, Tue, Wed, Thu, Fri, Sat, Sun);
     workday = Mon..Fri;
     coin = (penny = 1, nickel = 5, dime = 10);
     kind = (circle, box);
     shape = record
       tag: char;
       case form: kind of
         circle: (radius: real);
         box: (width, height: integer)
     end;
     halves = packed record
       case boolean of
         false: (whole: longint);
         true: (low, high: word)
     end;
const hours: array[workday] of byte = (8, 8, 4, 8, 6);
      identity: array[1..2, 1..2] of real = ((1, 0), (0, 1));
      shapes: array[0..1] of shape = ((tag: 'c'; form: circle; radius: 1.5),
                                      (tag: 'b'; form: box; width: 2; height: 3));
var d: day; i: integer; h: halves; s: shape;
    grid, saved: array[-1..1, 'a'..'b'] of integer;
    word5: packed array[1..5] of char;
begin
  for d in workday do write(d, '=', hours[d], ' ');
  writeln(succ(Fri), ' ', ord(Sun), ' ', low(day), ' ', high(workday), ' ', day(2):5, '|', dime, ord(nickel));
  for s in shapes do
    with s do
      case form of
        circle: writeln(tag, ' ', pi * sqr(radius):0:3);
        box: writeln(tag, ' ', width * height)
      end;
  h.whole := $12345678;
  writeln(h.low, ' ', h.high, ' ', sizeof(shape), ' ', sizeof(halves), ' ', sizeof(grid), ' ', sizeof(day));
  fillchar(grid, sizeof(grid), 1);
  saved := grid;
  for i := low(grid) to high(grid) do grid[i]['a'] := i;
  grid[1] := grid[-1];
  move(grid[-1, 'a'], saved[0, 'b'], sizeof(integer));
  writeln(grid[1, 'a'], ' ', grid[1, 'b'], ' ', saved[0, 'a'], ' ', saved[0, 'b'], ' ', identity[2, 2]:0:1);
  word5 := 'wirth';
  word5[1] := upcase(word5[1]);
  writeln(word5, word5:7, ' ', word5 < 'wirth', ' ', length(word5))
end.
