#include "starvation.hpp"

#include <cstdlib>
#include <new>

namespace random_test {
namespace {

constexpr long plenty = -1;
/// Once it reaches 0 it stays there, so that cleaning up finds no memory either.
long allocations_left = plenty;

bool may_allocate() {
  if (allocations_left == 0) return false;
  if (allocations_left > 0) --allocations_left;
  return true;
}

class Ration {
 public:
  explicit Ration(long allocations) { allocations_left = allocations; }
  Ration(const Ration&) = delete;
  ~Ration() { allocations_left = plenty; }
};

}  // namespace

void starve(const std::function<void()>& action, const std::function<void()>& check) {
  for (long allocations = 0;; ++allocations) {
    try {
      const Ration ration(allocations);
      return action();
    } catch (const std::bad_alloc&) {
      check();
    }
  }
}

void without_memory(const std::function<void()>& action) {
  const Ration ration(0);
  action();
}

}  // namespace random_test

// The language and the linker's --wrap prescribe these signatures.

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return random_test::may_allocate() ? std::malloc(size) : nullptr;
}

void* operator new(std::size_t size) {
  if (void* block = operator new(size, std::nothrow)) return block;
  throw std::bad_alloc();
}

[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }

[[gnu::noinline]] void operator delete(void* block, std::size_t /*size*/) noexcept {
  std::free(block);
}

extern "C" void* __real_realloc(void* block, std::size_t size);
extern "C" void* __wrap_realloc(void* block, std::size_t size) {
  return random_test::may_allocate() ? __real_realloc(block, size) : nullptr;
}
