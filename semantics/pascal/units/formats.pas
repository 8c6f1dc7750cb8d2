{ The part of sysutils that writes numbers to a pattern. }
unit sysutils;
{$mode objfpc}{$H+}

type
  TFloatFormat = (ffGeneral, ffExponent, ffFixed, ffNumber, ffCurrency);

const
  ffgeneral = tfloatformat(0); ffexponent = tfloatformat(1); fffixed = tfloatformat(2); ffnumber = tfloatformat(3);
  ffcurrency = tfloatformat(4);

procedure _badformat; external 'bad_format';
function _scientific(x: double; known, shown, exponentdigits: longint; var target): longint; external 'scientific';

{ The first digits of abs(x), and the power of ten of the first one. }
function _leading(x: double; count: longint; out exponent: longint): string;
var text: shortstring;
begin
  setlength(text, _scientific(x, 17, count, 3, text[1]));
  exponent := strtoint(copy(text, length(text) - 3));
  result := text[2] + copy(text, 4, length(text) - 8)
end;

function _isfinite(x: double): boolean; begin result := x - x = 0 end;

function _fixed(x: double; decimals: longint): string;
begin
  str(abs(x):0:decimals, result);
  if (x < 0) and (strtofloat(result) <> 0) then result := '-' + result
end;

function _grouped(const s: string): string;
var i: longint;
begin
  result := s;
  i := pos('.', s + '.') - 3;
  while (i > 1) and (s[i - 1] <> '-') do begin insert(',', result, i); dec(i, 3) end
end;

function _general(x: double; precision: longint): string;
var exponent: longint;
    suffix: string;
begin
  if x = 0 then exit('0');
  result := _leading(x, precision, exponent);
  if (exponent >= precision) or (exponent < -5) then begin suffix := 'E' + inttostr(exponent); exponent := 0 end;
  if exponent < 0 then result := '0.' + stringofchar('0', -exponent - 1) + result
  else insert('.', result, exponent + 2);
  while result[length(result)] = '0' do setlength(result, length(result) - 1);
  if result[length(result)] = '.' then setlength(result, length(result) - 1);
  result := booltostr(x < 0, '-', '') + result + suffix
end;

function _exponential(x: double; precision, digits: longint): string;
var exponent: longint;
    power: string;
begin
  result := _leading(x, precision, exponent);
  insert('.', result, 2);
  power := inttostr(abs(exponent));
  result := booltostr(x < 0, '-', '') + result;
  if (exponent <> 0) or (digits > 0) then
    result := result + booltostr(exponent < 0, 'E-', 'E+') + stringofchar('0', digits - length(power)) + power
end;

function floattostrf(x: double; format: tfloatformat; precision, digits: longint): string;
begin
  if not _isfinite(x) then begin str(x:0, result); exit end;
  if (precision < 0) or (precision > 17) then precision := 17;
  if digits > 18 then digits := 18;
  case format of
    ffgeneral: result := _general(x, precision);
    ffexponent: result := _exponential(x, precision, digits);
    fffixed: result := _fixed(x, digits);
    ffnumber: result := _grouped(_fixed(x, digits));
    ffcurrency: result := _grouped(_fixed(x, digits)) + '$'
  end
end;

function floattostr(x: double): string; begin result := floattostrf(x, ffgeneral, 15, 0) end;
function floattostr(x: single): string; begin result := floattostrf(x, ffgeneral, 10, 0) end;
function floattostr(n: int64): string; begin result := floattostrf(n, ffgeneral, 15, 0) end;

{ A pattern such as '#,##0.00', perhaps with text around it and with sections for negative numbers and zero. }
function formatfloat(pattern: string; x: double): string;
var first, last, i, whole, needed, decimals, exponent, powerdigits: longint;
    afterpoint: boolean;
    sign, power: string;
begin
  if x < 0 then sign := '-';
  for i := 1 to ord(x < 0) + 2 * ord((x = 0) and (pos(';', pattern, pos(';', pattern) + 1) > 0)) do
    if pos(';', pattern) > 0 then begin delete(pattern, 1, pos(';', pattern)); sign := '' end;
  pattern := stringreplace(copy(pattern, 1, pos(';', pattern + ';') - 1), '"', '', [rfreplaceall]);
  if (pattern = '') or not _isfinite(x) then exit(floattostr(x));
  last := lastdelimiter('0#', pattern);
  if last = 0 then exit(pattern);
  repeat inc(first) until pattern[first] in ['0', '#', '.'];
  for i := first to last do
    case pattern[i] of
      '.': afterpoint := true;
      'E', 'e': begin power := copy(pattern, i, 2); powerdigits := last - i - 1; break end;
      '0', '#':
        if afterpoint then begin inc(decimals); if pattern[i] = '0' then needed := decimals end
        else if (pattern[i] = '0') or (whole > 0) then inc(whole)
    end;
  if power <> '' then
  begin
    _leading(x, 1 + decimals, exponent);
    x := x / strtofloat('1e' + inttostr(exponent));
    power := power[1] + booltostr(exponent < 0, '-', copy(power, 2, ord(power[2] = '+'))) +
      format('%.*d', [powerdigits, abs(exponent)])
  end;
  result := _fixed(abs(x), decimals);
  if strtofloat(result) = 0 then sign := '';
  while (decimals > needed) and (result[length(result)] = '0') do
  begin
    dec(decimals);
    setlength(result, length(result) - 1 - ord(decimals = 0))
  end;
  if (whole = 0) and (result[1] = '0') then delete(result, 1, 1);
  result := stringofchar('0', whole + 1 - pos('.', result + '.')) + result;
  if pos(',', copy(pattern, first, last - first)) > 0 then result := _grouped(result);
  result := sign + copy(pattern, 1, first - 1) + result + power + copy(pattern, last + 1)
end;

function _formatted(const item: tvarrec; kind: char; precision: longint): string;
var n: int64;
begin
  if kind in ['D', 'U', 'X'] then
  begin
    case item.vtype of
      vtinteger: if kind = 'D' then n := item.vinteger else n := dword(item.vinteger);
      vtint64, vtqword: n := item.vint64^
    else _badformat
    end;
    if kind = 'X' then exit(inttohex(n, precision));
    if (kind = 'U') or (item.vtype = vtqword) then str(qword(n), result) else str(n, result);
    insert(stringofchar('0', precision - length(result) + ord(result[1] = '-')), result, 1 + ord(result[1] = '-'))
  end
  else if (kind in ['E', 'F', 'G', 'N', 'M']) and (item.vtype = vtextended) then
  begin
    if (precision < 0) and (kind in ['F', 'N', 'M']) then precision := 2;
    case kind of
      'E': result := floattostrf(item.vextended^, ffexponent, precision, 3);
      'G': result := floattostrf(item.vextended^, ffgeneral, precision, 3);
      'F': result := floattostrf(item.vextended^, fffixed, 17, precision);
      'N': result := floattostrf(item.vextended^, ffnumber, 17, precision);
      'M': result := floattostrf(item.vextended^, ffcurrency, 17, precision)
    end
  end
  else if kind = 'S' then
  begin
    case item.vtype of
      vtchar: result := item.vchar;
      vtpchar: result := item.vpchar;
      vtansistring: result := ansistring(item.vansistring)
    else _badformat
    end;
    if precision >= 0 then result := copy(result, 1, precision)
  end
  else if (kind = 'P') and (item.vtype = vtpointer) then result := hexstr(item.vpointer)
  else _badformat
end;

{ Each % is followed by [index:][-][width][.precision] and a letter. }
function format(const pattern: string; const items: array of const): string;
var at, next, width, precision: longint;
    left: boolean;
    text: string;

  function taken: longint;
  begin
    if next > high(items) then _badformat;
    result := next;
    inc(next)
  end;

  function skipped(c: char): boolean;
  begin
    result := pattern[at] = c;
    if result then inc(at)
  end;

  function number: longint;
  begin
    if skipped('*') then exit(items[taken].vinteger);
    while pattern[at] in ['0'..'9'] do begin result := 10 * result + ord(pattern[at]) - 48; inc(at) end
  end;

begin
  at := 1;
  while at <= length(pattern) do
  begin
    if not skipped('%') or (pattern[at] = '%') then result := result + pattern[at]
    else
    begin
      left := skipped('-');
      width := number;
      if skipped(':') then begin next := width; left := skipped('-'); width := number end;
      if skipped('.') then precision := number else precision := -1;
      text := _formatted(items[taken], upcase(pattern[at]), precision);
      if left or (width < 0) then result := result + text + stringofchar(' ', abs(width) - length(text))
      else result := result + stringofchar(' ', width - length(text)) + text
    end;
    inc(at)
  end
end;

procedure fmtstr(var s: string; const pattern: string; const items: array of const);
begin s := format(pattern, items) end;

end.
