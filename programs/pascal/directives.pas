{$ifdef FPC} {$mode delphi} {$else} This is not Pascal! {$endif}
{$define verbose} {$apptype console}
uses crt;  // no heading is needed (* and comments { may } nest *)

type test = function(n: integer): boolean;
     link = ^cell;
     cell = record value: integer end;

function even(n: integer): boolean;
begin result := not odd(n) end;

const limit = 3;
var check: test; p: link; s: string;
begin
  clrscr;
  {$ifndef verbose} writeln('quiet');
  {$else}
    {$if defined(windows) or (FPC_FULLVERSION < 30000)} writeln('old');
    {$elseif not defined(nothing)} writeln('verbose');
    {$ifend}
  {$endif}
  {$undef verbose} {$ifdef verbose} writeln('still'); {$endif}
  check := even;
  new(p);
  p.value := maxint;
  s := stringofchar('.', 256);
  writeln(check(limit), ' ', p.value, ' ', length(s));
  readkey
end.
Text after the end is ignored, isn't it?
