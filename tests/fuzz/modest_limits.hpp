#pragma once

#include <nanozinc/instance.hpp>

/// A model may rightly run for ever or fill the memory, which is no finding.
inline nanozinc::InstanceOptions modest_limits() {
  return {.should_stop = [polls = 0]() mutable { return ++polls > 20; },
          .limits = {.recursion = 500, .array_size = 5000, .memory = 8U << 20U}};
}
