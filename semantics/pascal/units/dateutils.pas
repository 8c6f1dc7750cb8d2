unit dateutils;
{$mode objfpc}{$H+}

function yearof(when: tdatetime): word; var month, day: word; begin decodedate(when, result, month, day) end;
function monthof(when: tdatetime): word; var year, day: word; begin decodedate(when, year, result, day) end;
function dayof(when: tdatetime): word; var year, month: word; begin decodedate(when, year, month, result) end;
function dayoftheweek(when: tdatetime): word; begin result := (dayofweek(when) + 5) mod 7 + 1 end;
function dayoftheyear(when: tdatetime): word; begin result := trunc(when - encodedate(yearof(when), 1, 1)) + 1 end;
function daysinamonth(year, month: word): word; begin result := monthdays[isleapyear(year), month] end;
function daysinayear(year: word): word; begin result := 365 + ord(isleapyear(year)) end;
function incday(when: tdatetime; days: longint = 1): tdatetime; begin result := when + days end;
function incweek(when: tdatetime; weeks: longint = 1): tdatetime; begin result := when + 7 * weeks end;
function inchour(when: tdatetime; hours: int64 = 1): tdatetime; begin result := when + hours / hoursperday end;
function millisecondsbetween(a, b: tdatetime): int64; begin result := round(abs(a - b) * msecsperday) end;
function secondsbetween(a, b: tdatetime): int64; begin result := millisecondsbetween(a, b) div msecspersec end;
function daysbetween(a, b: tdatetime): longint; begin result := millisecondsbetween(a, b) div msecsperday end;
function datetimetounix(when: tdatetime): int64; begin result := round((when - unixdatedelta) * secsperday) end;
function unixtodatetime(seconds: int64): tdatetime; begin result := unixdatedelta + seconds / secsperday end;

end.
