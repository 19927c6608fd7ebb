// Any text as a model: it is compiled, flattened and exported, or refused with an Error.
#include <nanozinc/nanozinc.hpp>

#include <cstdlib>

#include "modest_limits.hpp"

namespace nz = nanozinc;

namespace {

// A path would have it read the machine's files.
bool may_include_a_path(const std::string& text) {
  for (std::size_t at = 0; (at = text.find("include", at)) != std::string::npos; ++at) {
    const std::size_t end = text.find_first_not_of(" \"._abcdefghijklmnopqrstuvwxyz0123456789", at);
    if (end != std::string::npos && text.compare(end - 1, 2, "\";") != 0) return true;
  }
  return text.find('\0') != std::string::npos;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  const std::string text(bytes, size);
  if (may_include_a_path(text)) return 0;
  static const nz::Program empty = nz::Program::from_string("");
  nz::Instance instance(empty, {}, modest_limits());
  try {
    const nz::Scope scope(instance);
    instance.add(text);
    instance.flatzinc();
    instance.output(nz::Solution());
  } catch (const nz::Error&) {
    // A refusal is an answer.
  }
  if (instance.statistics().constraints != 0 || instance.failed()) std::abort();
  return 0;
}
