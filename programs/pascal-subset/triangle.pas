// The sum of the first x multiples of y. The .out file is for x=10 y=3.
loop while x > 0
    z := z + x * y;
    x := x - 1
end while.
