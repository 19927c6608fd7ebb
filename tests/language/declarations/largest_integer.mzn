%! error stands for infinity
int: n = 9223372036854775807;
