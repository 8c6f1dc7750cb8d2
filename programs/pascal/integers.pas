{ Integers of every size: computed in 64 bits, and wrapped when they are stored. }
program integers;
const big = 1 shl 40; mask = $FF00 or %1010 or &17; half = maxint div 2;
var s8: shortint; u8: byte; i: integer; u16: word; s32: longint; u32: cardinal; s64: int64; u64: qword;
begin
  i := 200;
  write(i * i, ' ');
  i := i * i;
  writeln(i, ' ', maxint, ' ', half, ' ', big, ' ', mask);
  i := -7;
  writeln(i mod 3, ' ', i div 3, ' ', 7 mod -i, ' ', abs(i), ' ', sqr(i), ' ', odd(i), ' ', succ(i), ' ', pred(i));
  s8 := 127; inc(s8); u8 := 0; dec(u8); u16 := 65535; u16 += 2; s32 := maxlongint; s32 *= 3;
  writeln(s8, ' ', u8, ' ', u16, ' ', s32);
  u32 := high(cardinal); s64 := low(int64); u64 := high(qword);
  writeln(u32, ' ', u32 + 1, ' ', u32 * u32, ' ', s64, ' ', s64 - 1, ' ', u64, ' ', u64 div 10, ' ', u64 mod 10);
  writeln(u64 > 1, ' ', u64 shr 60, ' ', s64 shr 60, ' ', u32 shl 4, ' ', s32 shl 1, ' ', not u8, ' ', not i);
  writeln(i and 255, ' ', i or 2, ' ', i xor -1, ' ', i shr 28, ' ', 1 shl u16, ' ', -u32);
  writeln(byte(i), ' ', shortint(u8), ' ', word(i), ' ', longint(u32), ' ', qword(s64), ' ', char(u16 + 64));
  s64 := 1;
  for i := 1 to 25 do s64 := s64 * i;
  writeln(s64, ' ', lo(s64), ' ', hi(s64), ' ', swap(u16), ' ', hexstr(s64, 16), ' ', binstr(10, 6));
  writeln(sizeof(s8), sizeof(i), sizeof(s32), sizeof(u64), ' ', low(integer), ' ', high(word), ' ', popcnt(u32));
  writeln(42:6, -42:6, 12345:2, u64:22, '|')
end.
