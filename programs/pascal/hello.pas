program hello;
var name: string;
    age: integer;
begin
  write('Name? ');
  readln(name);
  write('Age? ');
  readln(age);
  writeln('Hello, ', name, '. In ten years you will be ', age + 10, '.')
end.
