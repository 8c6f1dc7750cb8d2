unit types;
{$mode objfpc}{$H+}

type
  tintegerdynarray = array of longint; tcardinaldynarray = array of cardinal; tint64dynarray = array of int64;
  tqworddynarray = array of qword; tbytedynarray = array of byte; tworddynarray = array of word;
  tbooleandynarray = array of boolean; tstringdynarray = array of string;
  tsingledynarray = array of single; tdoubledynarray = array of double;
  TPoint = record X, Y: longint end;

function point(x, y: longint): tpoint;
begin result.x := x; result.y := y end;

end.
