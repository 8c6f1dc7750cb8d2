{ Short strings, which are the default, and their routines. }
program strings;
const greeting = 'it''s' + #32 + 'me'#$21;
var s, t: string; tiny: string[4]; i, code: integer; x: real;

function reversed(s: string): string;
begin
  if s = '' then reversed := '' else reversed := reversed(copy(s, 2, length(s))) + s[1]
end;

begin
  s := greeting;
  tiny := s;
  writeln(s, '|', tiny, '|', s:10, '|', s:3, '|', length(s), ord(s[0]), ' ', high(tiny), ' ', sizeof(s));
  s := '<' + s + '>';
  s += s;
  writeln(s, ' ', pos('me', s), ' ', pos('?', s), ' ', pos('<', s, 2), ' ', copy(s, 18, 50), copy(s, 40, 2));
  delete(s, 1, 11);
  insert('not ', s, 6);
  insert('!', s, 99);
  delete(s, 0, 3);
  writeln(s, ' ', upcase(s), ' ', lowercase('AB'), ' ', concat('a', tiny, 'z'), ' ', reversed(tiny));
  writeln('abc' < 'abd', ' ', tiny < 'it', ' ', tiny = 'it''s', ' ', 'Z' < tiny, ' ', chr(ord('a') + 2));
  t := stringofchar('x', 200);
  t := t + t;
  setlength(s, 3);
  writeln(length(t), ' ', s);
  str(-12:5, s); str(2.5:0:2, t); str(true, tiny);
  writeln(s, t, tiny);
  val('123', i, code); write(i, ' ', code, '  ');
  val('12x', i, code); write(i, ' ', code, '  ');
  val(' -$1F', i, code); write(i, ' ', code, '  ');
  val('6.25e2', x, code); writeln(x:0:1, ' ', code);
  writeln('[]', '', 'naïve ', length('naïve'))
end.
