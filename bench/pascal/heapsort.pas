{ Sorting, with var parameters. }
program heapsort;
const size = 100000;
var heap: array[1..size] of longint;
    rounds, round, i, state, digest: longint;

procedure trade(var a, b: longint);
var held: longint;
begin held := a; a := b; b := held end;

procedure sift(parent, last: longint);
var child: longint;
begin
  while 2 * parent <= last do
  begin
    child := 2 * parent;
    if (child < last) and (heap[child + 1] > heap[child]) then inc(child);
    if heap[parent] >= heap[child] then exit;
    trade(heap[parent], heap[child]);
    parent := child
  end
end;

begin
  readln(rounds);
  state := 7;
  digest := 0;
  for round := 1 to rounds do
  begin
    for i := 1 to size do
    begin
      state := (state * 75 + 74) mod 65537;
      heap[i] := state
    end;
    for i := size div 2 downto 1 do sift(i, size);
    for i := size downto 2 do
    begin
      trade(heap[1], heap[i]);
      sift(1, i - 1)
    end;
    digest := (digest * 3 + heap[round * 100]) mod 999983
  end;
  writeln(digest)
end.
