{ The units sysutils and strutils. }
{$mode objfpc}{$H+}
program utilities;
uses sysutils, strutils;
const samples: array[1..10] of double = (0, 1, -2.5, 0.1, 1e15, 123456789012345, 1.25e-5, 0.0001, 1e-7, 1 / 3);
var n: integer; x: double; big: int64; when: TDateTime;
begin
  writeln(IntToStr(-5) + '|' + IntToHex(255, 4) + '|' + IntToHex(-1, 2), ' ', StrToInt(' 42') + StrToIntDef('x', 1));
  writeln(TryStrToInt('9z', n), ' ', BoolToStr(true), ' ', BoolToStr(false, true), ' ', StrToFloat('2.50'):0:1);
  writeln('[', Trim('  a b '), '][', TrimLeft(' a '), '][', TrimRight(' a '), ']', UpperCase('é1a'), LowerCase('AB'));
  writeln(CompareStr('a', 'c') < 0, ' ', CompareText('abc', 'ABC'), ' ', SameText('x', 'X'), ' ', QuotedStr('it''s'));
  writeln(StringReplace('aXbxc', 'x', '--', [rfReplaceAll, rfIgnoreCase]), ' ', StringReplace('aaa', 'a', 'b', []));
  for x in samples do write(FloatToStr(x), ' ');
  writeln;
  x := 1234567.891;
  big := 1 shl 40;
  writeln(FloatToStrF(x, ffFixed, 15, 2), ' ', FloatToStrF(x, ffNumber, 15, 1), ' ', FloatToStrF(x, ffExponent, 4, 2),
          ' ', FloatToStrF(x, ffGeneral, 4, 0), ' ', FloatToStrF(-0.001, ffFixed, 15, 1));
  writeln(FormatFloat('#,##0.00', x), ' ', FormatFloat('000.#', -2.04), ' ', FormatFloat('0.00E+00', x), ' ',
          FormatFloat('$0.0 net', 0.25), ' ', FormatFloat('0;(0)', -3), ' ', FormatFloat('#.##', 0.5), ' ',
          FormatFloat('#.##', 0));
  writeln(Format('%d|%5d|%-5d|%.3d|%x|%u|%d%%', [1, 2, 3, -4, 255, 6, big]));
  writeln(Format('%s|%6s|%-3s|%.2s|%*d|%0:s', ['one', 'two', 'c', 'four', 4, 5]));
  writeln(Format('%f|%8.3f|%.0f|%n|%e|%.3e|%.4g|%g', [x, x, 2.5, x, x, x, x, 0.5]));
  when := EncodeDate(2000, 2, 28) + 1 + EncodeTime(13, 5, 9, 0);
  writeln(FormatDateTime('dddd d mmmm yyyy, hh:nn:ss', when), ' ', DayOfWeek(when), ' ',
          IsLeapYear(1900), ' ', Now > when);
  writeln(ReverseString('abc'), DupeString('-', 3), PadLeft('x', 3), PadRight('y', 3), LeftStr('hello', 2),
          RightStr('hello', 9), MidStr('hello', 2, 3), ' ', IfThen(n = 0, 'yes', 'no'));
  writeln(PosEx('l', 'hello', 4), RPos('l', 'hello'), ' ', AnsiStartsStr('he', 'hello'), ' ', IntToRoman(1994), ' ',
          WordCount('a, b c', StdWordDelims), ExtractWord(2, 'a, b c', StdWordDelims), ' ', Dec2Numb(255, 3, 16))
end.
