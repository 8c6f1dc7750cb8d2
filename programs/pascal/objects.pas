{ Objects with inheritance and virtual methods, and a record with methods. }
{$mode objfpc}{$modeswitch advancedrecords}
program objects;
type
  PShape = ^Shape;
  Shape = object
  private
    name: string;
  public
    constructor Init(const called: string);
    destructor Done; virtual;
    function Area: real; virtual; abstract;
    procedure Describe;
  end;
  PBox = ^Box;
  Box = object(Shape)
    width, height: integer;
    constructor Init(w, h: integer);
    function Area: real; virtual;
  end;
  Cube = object(Box)
    function Area: real; virtual;
    destructor Done; virtual;
  end;
  Fraction = record
    above, below: integer;
    function Times(const other: Fraction): Fraction;
    function Text: string;
  end;

constructor Shape.Init(const called: string);
begin name := called end;

destructor Shape.Done;
begin writeln(name, ' is gone') end;

procedure Shape.Describe;
begin writeln(name, ' ', Area:0:1) end;

constructor Box.Init(w, h: integer);
begin
  inherited Init('box');
  width := w;
  Self.height := h
end;

function Box.Area: real;
begin Area := width * height end;

function Cube.Area: real;
begin Result := 6 * Box.Area end;

destructor Cube.Done;
begin write('six sides: '); inherited Done end;

function Fraction.Times(const other: Fraction): Fraction;
begin Result.above := above * other.above; Result.below := below * other.below end;

function Fraction.Text: string;
begin writestr(Result, above, '/', below) end;

procedure show(var any: Shape);
begin any.Describe end;

const half: Fraction = (above: 1; below: 2);
var shapes: array[1..2] of PShape; c: ^Cube; b: Box; p: PShape;
begin
  b.Init(2, 3);
  show(b);
  with b do
  begin
    width := 5;
    writeln(Area:0:1, ' ', sizeof(b))
  end;
  new(c, Init(2, 2));
  shapes[1] := c;
  shapes[2] := new(PBox, Init(1, 4));
  for p in shapes do p^.Describe;
  for p in shapes do dispose(p, Done);
  writeln(half.Times(half).Times(half).Text)
end.
