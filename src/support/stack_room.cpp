#include "support/stack_room.hpp"

#include <pthread.h>
#include <sys/auxv.h>
#include <sys/resource.h>

#include <climits>
#include <cstdint>
#include <exception>
#include <new>

namespace nanozinc::engine {
namespace {

constexpr std::size_t spare_room = std::size_t{16} << 20U;
/// What a stack of unknown extent is taken to have: enough to destroy trees, but not to compile.
constexpr std::size_t unknown_room = room_for_a_step / 2;

struct StackExtent {
  std::uintptr_t low = 0;
  std::size_t size = 0;
};

/// The kernel puts the program's name at the top, so it ends within a path's length of there.
StackExtent extent_of_main_thread() noexcept {
  const std::uintptr_t name = getauxval(AT_EXECFN);
  constexpr std::size_t slack = 2 * PATH_MAX;
  rlimit limit{};
  if (getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur < slack || limit.rlim_cur > name)
    return {};
  return {name + slack - limit.rlim_cur, limit.rlim_cur - slack};
}

[[gnu::noinline]] StackExtent extent_of_this_thread() noexcept {
  // For the main thread, pthread_getattr_np would read the process's whole memory map.
  const StackExtent main = extent_of_main_thread();
  if (reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) - main.low < main.size)
    return main;
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return {};
  void* low = nullptr;
  std::size_t size = 0;
  pthread_attr_getstack(&attributes, &low, &size);
  pthread_attr_destroy(&attributes);
  return {reinterpret_cast<std::uintptr_t>(low), size};
}

struct StackJob {
  const std::function<void()>& work;
  std::exception_ptr error;

  // POSIX prescribes the signature.
  static void* run(void* argument) {
    StackJob& job = *static_cast<StackJob*>(argument);
    try {
      job.work();
    } catch (...) {
      job.error = std::current_exception();
    }
    return nullptr;
  }
};

}  // namespace

std::size_t stack_room() noexcept {
  thread_local StackExtent known;
  const StackExtent extent = known.size != 0 ? known : known = extent_of_this_thread();
  const std::size_t room =
      reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) - extent.low;
  return room < extent.size ? room : unknown_room;
}

void run_on_large_stack(std::size_t room, const std::function<void()>& work) {
  StackJob job{work, nullptr};
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, room + spare_room);
  pthread_t thread{};
  const int status = pthread_create(&thread, &attributes, StackJob::run, &job);
  pthread_attr_destroy(&attributes);
  if (status != 0) throw std::bad_alloc();
  pthread_join(thread, nullptr);
  if (job.error) std::rethrow_exception(job.error);
}

}  // namespace nanozinc::engine
