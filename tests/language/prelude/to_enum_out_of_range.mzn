%! error undefined
enum Day = {Mon, Tue};
Day: day = to_enum(Day, 3);
