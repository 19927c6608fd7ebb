// Starts as any C++ program does, and writes an empty model to the file that it is given. No
// flattener in C++ can take less time.
#include <fstream>

int main(int count, char** arguments) {
  return count == 2 && std::ofstream(arguments[1]) << "solve satisfy;\n" ? 0 : 1;
}
