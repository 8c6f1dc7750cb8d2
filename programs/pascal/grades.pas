{ A class list: read, sorted and summarised. }
program grades(input, output);
const most = 10;
type grade = (fail, pass, merit);
     student = record
       name: string[12];
       mark: 0..100
     end;
var class: array[1..most] of student;
    count, i, total: integer;

function gradeOf(mark: integer): grade;
begin
  case mark of
    0..49: gradeOf := fail;
    50..74: gradeOf := pass
  else gradeOf := merit
  end
end;

procedure exchange(var a, b: student);
var t: student;
begin
  t := a; a := b; b := t
end;

procedure sort;
var i, j: integer;
begin
  for i := 1 to count - 1 do
    for j := count downto i + 1 do
      if class[j].mark > class[j - 1].mark then exchange(class[j], class[j - 1])
end;

begin
  count := 0;
  total := 0;
  while not eof and (count < most) do
  begin
    inc(count);
    with class[count] do readln(mark, name)
  end;
  sort;
  for i := 1 to count do
  begin
    writeln(i:2, class[i].name:12, class[i].mark:4, '  ', gradeOf(class[i].mark));
    total := total + class[i].mark
  end;
  writeln('mean ', total / count:0:2)
end.
