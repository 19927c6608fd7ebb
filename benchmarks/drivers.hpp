// The steps of the chapter's two experiments, for the benchmarks that run them.
#pragma once

#include <nanozinc/instance.hpp>

/// For an instance of gbac together with gbac_neighbourhoods.mzn.
class GbacNeighbourhoods {
 public:
  explicit GbacNeighbourhoods(nanozinc::Instance& instance)
      : instance_(instance),
        free_period_(instance.predicate("free_period")),
        random_allocation_(instance.predicate("random_allocation")),
        periods_(instance.evaluate("n_periods").as<int>()) {}

  /// Posts the two neighbourhoods by turns, and asks for better than the incumbent.
  void post(int round) const {
    if (round % 2 == 0) {
      instance_.call(free_period_, 1 + round / 2 % periods_);
    } else {
      instance_.call(random_allocation_);
    }
    instance_.improve_on(instance_.incumbent().value().objective().value());
  }

 private:
  nanozinc::Instance& instance_;
  nanozinc::Predicate free_period_;
  nanozinc::Predicate random_allocation_;
  int periods_;
};

/// The model's own objective gives way to a search for any solution that is better than the last.
inline constexpr const char* lexicographic_radiation = R"(
  predicate better_than(int: time, int: shots) = Beamtime < time \/ (Beamtime = time /\ K < shots);
  solve :: int_search([Beamtime] ++ N ++ array1d(Q), input_order, indomain_split) satisfy;
)";
