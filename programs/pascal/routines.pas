{ Nesting, recursion, and every kind of parameter. }
{$mode objfpc}
program routines;
type point = record x, y: integer end;
     triple = array[1..3] of integer;
     operation = function(a, b: integer): integer;
var total: integer = 100;

function isOdd(n: integer): boolean; forward;

function isEven(n: integer): boolean;
begin Result := (n = 0) or isOdd(n - 1) end;

function isOdd(n: integer): boolean;
begin Result := (n <> 0) and isEven(n - 1) end;

function digitSum(n: integer): integer;
var sum: integer = 0;

  procedure add(digit: integer);
  begin sum += digit end;

  procedure split(rest: integer);
  begin
    if rest > 9 then split(rest div 10);
    add(rest mod 10)
  end;

begin
  split(n);
  if sum > 9 then Result := sum + 1000 * digitSum(sum) else Result := sum
end;

procedure twice(var a, b: integer);
begin a := a * 2; b := b + 1 end;

procedure divide(a, b: integer; out quotient, rest: integer);
begin quotient := a div b; rest := a mod b end;

function moved(p: point; const by: point): point;
begin
  p.x += by.x;
  p.y += by.y;
  moved := p
end;

function powers(n: integer): triple;
begin Result[1] := n; Result[2] := n * n; Result[3] := n * n * n end;

function ticket: integer;
const issued: integer = 0;
begin inc(issued); ticket := issued end;

function plus(a, b: integer): integer; begin Result := a + b end;
function times(a, b: integer): integer; begin Result := a * b end;

function fold(f: operation; const items: array of integer; start: integer = 1): integer;
var item: integer;
begin
  Result := start;
  for item in items do Result := f(Result, item)
end;

procedure show(n: integer); overload; begin write('integer ', n, '; ') end;
procedure show(x: double); overload; begin write('real ', x:0:1, '; ') end;
procedure show(const s: string); overload; begin write('string ', s, '; ') end;
procedure three(a, b, c: integer); begin writeln(a, b, c) end;

operator + (const a, b: point) sum: point;
begin sum := moved(a, b) end;

const origin: point = (x: 1; y: 2);
      table: array[boolean] of operation = (@plus, @times);
var p: point; q, r: integer; f: operation;
begin
  writeln(isEven(6), ' ', isOdd(6), ' ', digitSum(9875));
  twice(total, total);
  divide(total, 7, q, r);
  writeln(total, ' ', q, ' ', r);
  p := moved(origin, origin) + origin;
  writeln(p.x, ' ', p.y, ' ', origin.x, ' ', powers(3)[3]);
  three(ticket, ticket, ticket);
  f := nil;
  write(assigned(f), ' ');
  f := @times;
  writeln(f(6, 7), ' ', fold(f, [2, 3, 4]), ' ', fold(table[false], powers(2), 0), ' ', f = table[true]);
  show(1); show(1.5); show('one');
  writeln
end.
