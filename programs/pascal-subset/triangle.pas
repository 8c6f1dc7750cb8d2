// The sum of the first x multiples of y.
loop while x > 0
    z := z + x * y;
    x := x - 1
end while.
