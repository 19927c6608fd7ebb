// Makes allocations fail on purpose.
#pragma once

#include <functional>

namespace random_test {

/// Runs the action with its first allocation failing, then with its second, and so on, until it
/// returns. After each std::bad_alloc it calls `check`, with memory to spare.
void starve(const std::function<void()>& action, const std::function<void()>& check);
/// Runs the action while every allocation fails.
void without_memory(const std::function<void()>& action);

}  // namespace random_test
