{ A search tree on the heap, and addresses. }
program pointers;
type tree = ^node;
     node = record
       key: string[8];
       left, right: tree
     end;
     endless = array[0..0] of longint;
var root: tree;
    numbers: array[1..4] of longint = (10, 20, 30, 40);
    p: ^longint;
    block: ^endless;
    n: longint;
    bytes: array[0..3] of byte absolute n;
    text: pchar;

procedure add(var t: tree; const key: string);
begin
  if t = nil then
  begin
    new(t);
    t^.key := key; t^.left := nil; t^.right := nil
  end
  else if key < t^.key then add(t^.left, key)
  else add(t^.right, key)
end;

procedure fell(t: tree);
begin
  if t <> nil then
    with t^ do
    begin
      fell(left); write(key, ' '); fell(right);
      dispose(t)
    end
end;

procedure zero(var anything; size: integer);
begin fillchar(anything, size, #0) end;

begin
  root := nil;
  add(root, 'pear'); add(root, 'apple'); add(root, 'watermelon'); add(root, 'fig');
  fell(root);
  writeln;
  p := @numbers[1];
  inc(p);
  p^ := p[1] + (p + 2)^;
  zero(numbers[4], sizeof(longint));
  writeln(numbers[2], ' ', numbers[4], ' ', p = @numbers[2], ' ', sizeof(p));
  p := @n;
  p^ := $01020304;
  writeln(n, ' ', bytes[0], bytes[3], ' ', pword(p)^);
  getmem(block, 5 * sizeof(longint));
  for n := 0 to 4 do block^[n] := n * n;
  n := 4;
  writeln(block^[n]);
  freemem(block);
  text := 'zero ended';
  writeln(text + 5, ' ', text[0], ' ', strlen(text))
end.
