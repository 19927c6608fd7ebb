%! output [20, 20, 40]
enum Colour = {Red, Green, Blue};
Colour: shade = Green;
array[int] of Colour: colours = [
  Red, Blue, Blue, shade, Red, Blue, Blue, shade, Red, Blue, Blue, shade, Red, Blue, Blue, shade,
  Red, Blue, Blue, shade, Red, Blue, Blue, shade, Red, Blue, Blue, shade, Red, Blue, Blue, shade,
  Red, Blue, Blue, shade, Red, Blue, Blue, shade, Red, Blue, Blue, shade, Red, Blue, Blue, shade,
  Red, Blue, Blue, shade, Red, Blue, Blue, shade, Red, Blue, Blue, shade, Red, Blue, Blue, shade,
  Red, Blue, Blue, shade, Red, Blue, Blue, shade, Red, Blue, Blue, shade, Red, Blue, Blue, shade
];
output [show([count(colours, c) | c in Colour])];
