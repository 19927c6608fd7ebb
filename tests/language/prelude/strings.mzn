%! output [   7|7   |  2.50|"ab"]
%! output ["a", "b", "c"] a+b 3
%! output {"k":[1,2]} 'a b'
output [
  "[", show_int(4, 7), "|", show_int(-4, 7), "|", show_float(6, 2, 2.5), "|", format("ab"), "]\n",
  show(string_split("a,b,c", ",")), " ", join("+", ["a", "b"]), " \(string_length("née"))\n",
  json_object([| "k", json_array(["1", "2"]) |]), " ", showDznId("a b"),
];
