// The choice among the overloads that a call may mean.
#pragma once

#include <optional>
#include <vector>

#include "types/definitions.hpp"

namespace nanozinc::engine::typed {

class Contest {
 public:
  explicit Contest(const CallShape& call) : call_(call) {}

  /// In the order of their declaration, the model's before the library's.
  void weigh(Overload overload);
  /// Nothing while none fits.
  std::optional<int> best_cost() const;
  /// Ends the contest. Throws a TypeError if two fit equally well.
  std::optional<Choice> winner();

 private:
  const CallShape& call_;
  std::optional<Choice> best_;
  const syntax::Function* rival_ = nullptr;
};

/// `right` may have more parameters.
bool shares_parameter_names(const syntax::Function& left, const syntax::Function& right);

}  // namespace nanozinc::engine::typed
