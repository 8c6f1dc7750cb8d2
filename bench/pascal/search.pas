{ The heap: search trees that are built, measured and freed. }
program search;
type tree = ^node;
     node = record key: longint; smaller, larger: tree end;
var root: tree;
    rounds, round, i, state, total: longint;

procedure add(var t: tree; key: longint);
begin
  if t = nil then
  begin
    new(t);
    t^.key := key; t^.smaller := nil; t^.larger := nil
  end
  else if key < t^.key then add(t^.smaller, key)
  else add(t^.larger, key)
end;

{ Frees a tree, and gives its height. }
function cleared(t: tree): longint;
var left, right: longint;
begin
  if t = nil then exit(0);
  left := cleared(t^.smaller);
  right := cleared(t^.larger);
  dispose(t);
  if left > right then cleared := left + 1 else cleared := right + 1
end;

begin
  readln(rounds);
  state := 1;
  total := 0;
  for round := 1 to rounds do
  begin
    root := nil;
    for i := 1 to 2000 do
    begin
      state := (state * 75 + 74) mod 65537;
      add(root, state)
    end;
    total := total + cleared(root)
  end;
  writeln(total)
end.
