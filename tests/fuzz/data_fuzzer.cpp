// Any text as dzn and as JSON, for parameters of many types.
#include <nanozinc/nanozinc.hpp>

#include "modest_limits.hpp"

namespace nz = nanozinc;

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  static const nz::Program program = nz::Program::from_string(R"(
    enum E; opt int: n; opt string: s; set of int: t; array[int, int] of float: m;
    array[E] of opt E: e; array[int] of record(bool: b, tuple(int, set of E): p): r;)");
  const std::string text(bytes, size);
  try {
    const nz::Data data =
        text.starts_with('{') ? nz::Data::from_json(text) : nz::Data::from_dzn(text);
    nz::Instance instance(program, data, modest_limits());
    to_string(instance.evaluate("(n, s, t, m, e, r, showJSON(r), show(m))"));
  } catch (const nz::Error&) {
    // A refusal is an answer.
  }
  return 0;
}
