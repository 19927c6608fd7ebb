// The judge: it tries every assignment, under relational semantics. It shares no code with
// nanozinc.
#pragma once

#include <map>

#include "script.hpp"

namespace random_test {

/// The value of each variable in scope, in the order of declaration.
using Assignment = std::vector<Value>;

/// Every value that a variable so declared can take.
std::vector<Value> values_of(const Declaration& declared);

/// The solutions of the items so far. A copy serves as a choice point.
class BruteForce {
 public:
  /// Takes a variable, function, constraint or call. The step must outlive this object.
  void add(const Step& step);

  const std::vector<Declaration>& variables() const { return variables_; }
  const std::vector<Assignment>& solutions() const { return solutions_; }
  Outcome evaluate(const Expression& expression, const Assignment& assignment) const;

 private:
  std::vector<Declaration> variables_;
  std::map<Name, const Step*> functions_;
  std::vector<Assignment> solutions_ = {Assignment{}};
};

}  // namespace random_test
