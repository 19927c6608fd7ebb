// CBC takes a value that is nearly whole for whole. If the solution then fails, because a large
// factor made that small error count, CBC drops the node and all that lies below it. This model
// keeps those parts of the search, so that they can be searched after all.
#pragma once

#include <CbcModel.hpp>

#include <vector>

#include "linear_program.hpp"

namespace nanozinc::cbc {

struct Leftovers {
  std::vector<Subtree> subtrees;
  /// A node that cannot be split had a solution for CBC, but not for LinearProgram::checked.
  bool has_doubt = false;
};

class CarefulModel : public CbcModel {
 public:
  CarefulModel(const OsiSolverInterface& relaxation, const LinearProgram& program,
               Leftovers& leftovers)
      : CbcModel(relaxation), program_(program), leftovers_(leftovers) {}

  /// Also refuses a solution that LinearProgram::checked does.
  double checkSolution(double cutoff, double* solution, int fixes_variables,
                       double promised) override;

 private:
  std::vector<Subtree> branches_of_node() const;

  const LinearProgram& program_;
  Leftovers& leftovers_;
};

}  // namespace nanozinc::cbc
