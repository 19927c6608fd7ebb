%! satisfiable
array[int] of int: dice = [uniform(1, 6) | i in 1..200];
constraint assert(array2set(dice) = 1..6, "each call draws anew");
constraint assert(abs(sum(i in 1..2000)(exponential(4)) / 2000 - 0.25) < 0.05, "exponential");
constraint assert(abs(sum(i in 1..2000)(chisquared(3)) / 2000 - 3) < 0.4, "chisquared");
