// Stands in for the folders floats/ and sets/ in a second plug-in, which the command takes for a
// program of integers. Their four libraries would make a small run a sixth longer.
#include "floats/float_brancher.hpp"
#include "floats/float_variables.hpp"
#include "floats/propagators.hpp"
#include "floats/splitting.hpp"
#include "posting/posting.hpp"
#include "restarts/recorder.hpp"
#include "sets/set_variables.hpp"

namespace nanozinc::gecode {
namespace {

[[noreturn]] void refuse() {
  throw UnsupportedError("this plug-in of Gecode has no float or set variables");
}

}  // namespace

std::span<const Posting> float_builtins() { return {}; }
std::span<const Posting> set_builtins() { return {}; }
std::span<const Posting> set_globals() { return {}; }
void begin_search_of_floats(Model&) {}
void branch_on_all_floats(Model&) {}

gc::FloatVar new_float(gc::Space&, double, double) { refuse(); }
void restrict_float(gc::Space&, gc::FloatVar, gc::FloatRelType, double) { refuse(); }
void post_float_equality(gc::Space&, Real, Real) { refuse(); }
void watch(gc::Space&, gc::Float::FloatView, Remembered&, std::mutex&) { refuse(); }
void split_floats(Model&, const gc::FloatVarArgs&, double, std::string_view, std::string_view,
                  const gc::Rnd&) {
  refuse();
}

gc::SetVar new_set(gc::Space&, const gc::IntSet&, const gc::IntSet&) { refuse(); }
void Variables::update_sets(gc::Space&, Variables&) { refuse(); }
void restrict_set(gc::Space&, gc::SetVar, gc::SetRelType, const gc::IntSet&) { refuse(); }
void post_set_equality(gc::Space&, gc::SetVar, gc::SetVar) { refuse(); }
void post_membership(Call&) { refuse(); }
void watch(gc::Space&, gc::Set::SetView, Remembered&, std::mutex&) { refuse(); }
void branch_on_sets(Model&, const gc::SetVarArgs&, const gc::SetVarBranch&, const gc::SetValBranch&,
                    bool) {
  refuse();
}

}  // namespace nanozinc::gecode
