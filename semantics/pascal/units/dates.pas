{ The part of sysutils for dates and times. A tdatetime counts days from 30 December 1899, and the clock shows UTC. }
unit sysutils;
{$mode objfpc}{$H+}

const
  hoursperday = 24; minsperhour = 60; secspermin = 60; msecspersec = 1000;
  minsperday = 1440; secsperday = 86400; msecsperday = 86400000; unixdatedelta = 25569;
  longmonthnames: array[1..12] of string = ('January', 'February', 'March', 'April', 'May', 'June', 'July', 'August',
                                            'September', 'October', 'November', 'December');
  longdaynames: array[1..7] of string = ('Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday');
  shortmonthnames: array[1..12] of string = ('Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct',
                                             'Nov', 'Dec');
  shortdaynames: array[1..7] of string = ('Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat');
  monthdays: array[boolean, 1..12] of word = ((31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31),
                                              (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31));

function gettickcount64: qword; external 'clock';
procedure sleep(milliseconds: longint); external 'pause';
function gettickcount: dword; begin result := _clock end;
function now: tdatetime; begin result := unixdatedelta + _clock / msecsperday end;
function date: tdatetime; begin result := int(now) end;
function time: tdatetime; begin result := frac(now) end;

function isleapyear(year: word): boolean;
begin result := (year mod 4 = 0) and ((year mod 100 <> 0) or (year mod 400 = 0)) end;

function tryencodedate(year, month, day: word; out when: tdatetime): boolean;
var before, i: longint;
begin
  result := (year >= 1) and (year <= 9999) and (month in [1..12]) and (day >= 1) and
    (day <= monthdays[isleapyear(year), month]);
  if not result then exit;
  before := year - 1;
  when := 365 * before + before div 4 - before div 100 + before div 400 + day - 693594;
  for i := 1 to month - 1 do when := when + monthdays[isleapyear(year), i]
end;

function encodedate(year, month, day: word): tdatetime;
begin if not tryencodedate(year, month, day, result) then _badargument end;

function encodetime(hour, minute, second, millisecond: word): tdatetime;
begin
  if (hour > 23) or (minute > 59) or (second > 59) or (millisecond > 999) then _badargument;
  result := (((hour * 60 + minute) * 60 + second) * 1000 + millisecond) / msecsperday
end;

procedure decodedate(when: tdatetime; out year, month, day: word);
begin
  year := (trunc(when) + 693593) div 366 + 1;
  while (year < 9999) and (encodedate(year + 1, 1, 1) <= trunc(when)) do inc(year);
  month := 12;
  while encodedate(year, month, 1) > trunc(when) do dec(month);
  day := trunc(when) - trunc(encodedate(year, month, 1)) + 1
end;

procedure decodetime(when: tdatetime; out hour, minute, second, millisecond: word);
var count: longint;
begin
  count := round(abs(frac(when)) * msecsperday) mod msecsperday;
  hour := count div 3600000; minute := count div 60000 mod 60; second := count div 1000 mod 60;
  millisecond := count mod 1000
end;

function dayofweek(when: tdatetime): longint;
begin result := ((trunc(when) - 1) mod 7 + 7) mod 7 + 1 end;

function incmonth(when: tdatetime; months: longint = 1): tdatetime;
var year, month, day: word;
begin
  decodedate(when, year, month, day);
  inc(months, 12 * year + month - 1);
  year := months div 12;
  month := months mod 12 + 1;
  if day > monthdays[isleapyear(year), month] then day := monthdays[isleapyear(year), month];
  result := encodedate(year, month, day) + frac(when)
end;

function formatdatetime(const pattern: string; when: tdatetime): string;
var year, month, day, hour, minute, second, millisecond: word;
    at, count: longint;
    letter, previous: char;

  function number(n: longint; digits: longint = 2): string;
  begin
    result := inttostr(n);
    if count > 1 then result := stringofchar('0', digits - length(result)) + result
  end;

  function named(n: longint; const name: string): string;
  begin
    if count > 3 then result := name else if count = 3 then result := copy(name, 1, 3) else result := number(n)
  end;

begin
  decodedate(when, year, month, day);
  decodetime(when, hour, minute, second, millisecond);
  at := 1;
  while at <= length(pattern) do
  begin
    letter := upcase(pattern[at]);
    count := 1;
    if letter in ['A'..'Z'] then while upcase(pattern[at + count]) = letter do inc(count);
    if (letter = 'M') and (previous = 'H') then letter := 'N';
    case letter of
      'Y': if count > 2 then result := result + number(year, 4) else result := result + number(year mod 100);
      'M': result := result + named(month, longmonthnames[month]);
      'D': result := result + named(day, longdaynames[dayofweek(when)]);
      'H': result := result + number(hour);
      'N': result := result + number(minute);
      'S': result := result + number(second);
      'Z': result := result + number(millisecond, 3);
      '/': result := result + '-';
      '"', '''':
        begin
          count := pos(letter, pattern + letter, at + 1) - at + 1;
          result := result + copy(pattern, at + 1, count - 2)
        end
    else result := result + copy(pattern, at, count)
    end;
    if letter in ['A'..'Z'] then previous := letter;
    inc(at, count)
  end
end;

function datetostr(when: tdatetime): string; begin result := formatdatetime('d-m-yy', when) end;
function timetostr(when: tdatetime): string; begin result := formatdatetime('hh:nn:ss', when) end;

function datetimetostr(when: tdatetime): string;
begin if frac(when) = 0 then result := datetostr(when) else result := datetostr(when) + ' ' + timetostr(when) end;

end.
