// Lets the compiler recurse as deep as its input is nested, however small the caller's stack is.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <type_traits>
#include <utility>
#include <variant>

namespace nanozinc::engine {

/// Enough for one step of a recursion that asks again at each step.
inline constexpr std::size_t room_for_a_step = std::size_t{96} << 10U;

/// The bytes left on this thread's stack. On a stack of unknown extent, such as a fiber's, few.
std::size_t stack_room() noexcept;
/// Runs the work on a thread with a large stack, waits for it, and throws what it threw.
void run_on_large_stack(std::size_t room, const std::function<void()>& work);

template <typename Work>
std::invoke_result_t<Work> with_stack_room(std::size_t room, Work&& work) {
  if (stack_room() >= room) [[likely]] {
    return work();
  }
  if constexpr (std::is_void_v<std::invoke_result_t<Work>>) {
    run_on_large_stack(room, std::ref(work));
  } else {
    std::optional<std::invoke_result_t<Work>> result;
    run_on_large_stack(room, [&] { result.emplace(work()); });
    return std::move(*result);
  }
}

/// The variant of a tree's node. Destroying a tree recurses too.
template <typename... Alternatives>
struct TreeVariant : std::variant<Alternatives...> {
  using std::variant<Alternatives...>::variant;
  TreeVariant() = default;
  TreeVariant(const TreeVariant&) = default;
  TreeVariant(TreeVariant&&) noexcept = default;
  TreeVariant& operator=(const TreeVariant&) = default;
  TreeVariant& operator=(TreeVariant&&) noexcept = default;
  ~TreeVariant() {
    if (stack_room() < room_to_destroy) [[unlikely]] {
      clear_on_large_stack();
    }
  }

 private:
  static constexpr std::size_t room_to_destroy = std::size_t{16} << 10U;

  [[gnu::noinline]] void clear_on_large_stack() noexcept {
    try {
      run_on_large_stack(room_to_destroy, [this] { this->template emplace<0>(); });
    } catch (const std::bad_alloc&) {
      // Without a thread, the stack that is left has to do.
    }
  }
};

}  // namespace nanozinc::engine
