// The whole square root of x. The test is at the bottom, and the loop is entered there.
if x < 0 then z := -1; abort endif;
goto test;
loop while 0 = 0
    z := z + 1;
    test: if (z + 1) * (z + 1) > x then goto done endif
end while;
done: .
