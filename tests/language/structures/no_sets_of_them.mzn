%! error no sets of
set of tuple(int, int): s = {(1, 2)};
