%! output {"a": [1, 2]}
output :: json_section("plan") (a: [1, 2]);
