// Calls of the public API that leave the program as they found it.
#pragma once

#include <nanozinc/nanozinc.hpp>

#include <cstddef>
#include <string_view>

#include "brute_force.hpp"

namespace random_test {

struct Subject {
  nanozinc::Instance& instance;
  nanozinc::Solver& solver;
  const BruteForce& judge;
};

/// Makes the calls that the number picks, and throws a Failure if their outcome is wrong.
void probe(std::size_t number, const Subject& subject);
std::string_view probe_name(std::size_t number);

/// The value as the judge writes it.
Value numbers_of(const nanozinc::Value& value);

}  // namespace random_test
