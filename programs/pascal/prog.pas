// The greatest common divisor of x and y, by repeated subtraction.
if x < 0 then x := -x endif;
if y < 0 then y := -y endif;
loop while x * y > 0
    if x > y then x := x - y else y := y - x endif
end while;
z := x + y.
