%! output [1, <>, 1, 2, <>, 2, <>, <>, <>, <>, <>]
%! output [true, true, true, true, false]
%! output [3, 2, 1, <>]
opt int: none = <>;
output [
  show([none + 1, none - 1, 1 - none, none * 2, none div 2, 2 div none, 2 mod none, none ~+ 1,
        none ~div 0, -none, abs(none)]), "\n",
  show([none < 1, 1 < none, none ~= 1, none ~!= 1, none in {1}]), "\n",
  show([sum([1, none, 2]), product([none, 2]), min([none, 1]), max_weak([none])]),
];
