#include "store/flatzinc_writer.hpp"

#include <nanozinc/error.hpp>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <map>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "store/flatzinc_names.hpp"
#include "store/literal_text.hpp"
#include "store/text_buffer.hpp"

namespace nanozinc::engine {
namespace {

// A longer array is declared once if several calls take it.
constexpr std::size_t longest_inline_array = 8;
// FlatZinc can spell a set with holes only member by member.
constexpr Int most_members_spelt = 100'000'000;

bool is_worth_spelling(const IntRangeSet& domain) {
  return domain.size() <= 1024 + 64 * std::ssize(domain.ranges());
}

std::string name_for_solver(std::string_view name) {
  // This keeps the predicates and annotations of a solver's own library apart from ours.
  constexpr std::string_view library_prefix = "mznlib__";
  if (name.starts_with(library_prefix)) name.remove_prefix(library_prefix.size());
  return as_flatzinc_identifier(name);
}

// The type of a parameter or an array, as far as the values given for it tell.
struct ValueType {
  std::string_view base = "int";
  bool is_var = false;
  bool is_array = false;
};

std::string_view base_name(VarType type) {
  constexpr std::string_view names[] = {"bool", "int", "float", "set of int"};
  return names[static_cast<int>(type)];
}

void widen(ValueType& type, const Store& store, Term term) {
  switch (term.kind()) {
    case Term::Kind::Array:
      type.is_array = true;
      for (const Term element : store.elements_of(term)) {
        if (element.kind() != Term::Kind::Int) widen(type, store, element);
      }
      break;
    case Term::Kind::Var:
      type.is_var = true;
      type.base = base_name(store.type_of(term.var()));
      break;
    case Term::Kind::Bool: type.base = base_name(VarType::Bool); break;
    case Term::Kind::Float: type.base = base_name(VarType::Float); break;
    case Term::Kind::IntSet: type.base = base_name(VarType::Set); break;
    case Term::Kind::String: type.base = "string"; break;
    case Term::Kind::Annotation: type.base = "ann"; break;
    default: break;
  }
}

class Writer {
 public:
  Writer(const Store& store, const FlatZincOptions& options, const TextSink& sink)
      : store_(store), options_(options), out_(sink) {}

  std::vector<std::string> write() {
    name_outputs();
    if (store_.failed()) {
      out_ << "constraint bool_eq(false,true);\nsolve satisfy;\n";
    } else {
      survey_constraints();
      write_predicates();
      write_shared_arrays(false);
      write_variables();
      write_shared_arrays(true);
      write_constraints();
      write_solve_item();
    }
    out_.flush();
    return std::move(identifiers_);
  }

 private:
  struct Predicate {
    std::string name;
    /// Empty if the solver takes no half-reified form.
    std::string half_name;
    /// How a call starts under each name.
    Phrase opening;
    Phrase half_opening;
    bool needs_declaration = false;
    bool half_asked = false;
  };
  struct LongArray {
    std::size_t uses = 0;
    ValueType type;
  };

  void name_outputs() {
    std::string prefix = "X_";
    const auto clashes = [&](const FlatZincOutput& output) {
      return output.name.starts_with(prefix);
    };
    while (std::any_of(options_.outputs.begin(), options_.outputs.end(), clashes)) prefix += '_';
    prefix_ = Phrase(prefix);
    std::unordered_set<std::string_view> taken;
    is_output_.resize(store_.variable_count());
    numerals_.resize(store_.variable_count());
    for (const FlatZincOutput& output : options_.outputs) {
      const bool usable = is_flatzinc_identifier(output.name) && taken.insert(output.name).second;
      const std::size_t number = identifiers_.size();
      identifiers_.push_back(usable ? output.name : prefix + "o" + std::to_string(number));
      const Term value = output.index_sets.empty() ? store_.resolve(output.values[0]) : Term();
      if (value.is_var() && output_of_.emplace(value.var().index(), number).second) {
        is_output_[value.var().index()] = 1;
      }
    }
  }

  bool is_half_reified(const ConstraintRecord& record) const {
    return record.reification == Reification::Implies &&
           !predicates_[record.predicate.index()].half_name.empty();
  }

  void survey_constraints() {
    predicates_.resize(store_.predicate_count());
    for (std::size_t index = 0; index < store_.constraint_count(); ++index) {
      const ConstraintId id(index);
      const ConstraintRecord& record = store_.record(id);
      if (!record.live || is_like_one_surveyed(record)) continue;
      const Predicate& predicate = survey_predicate(record);
      const bool half = is_half_reified(record);
      if (half || predicate.needs_declaration) {
        auto& parameters = declarations_[half ? predicate.half_name : predicate.name];
        parameters.resize(std::max<std::size_t>(parameters.size(), record.arity));
        for (std::size_t i = 0; i < record.arity; ++i) {
          widen(parameters[i], store_, store_.arguments_of(id)[i]);
        }
      }
      if (!may_share_arrays(record)) continue;
      for (const Term argument : store_.arguments_of(id)) {
        if (!is_long_array(argument)) continue;
        LongArray& array = long_arrays_[argument.payload()];
        if (++array.uses == 2) widen(array.type, store_, argument);
      }
    }
  }

  bool is_like_one_surveyed(const ConstraintRecord& record) const {
    const Predicate& predicate = predicates_[record.predicate.index()];
    return !may_share_arrays(record) && !predicate.name.empty() && !predicate.needs_declaration &&
           (record.reification != Reification::Implies ||
            (predicate.half_asked && predicate.half_name.empty()));
  }

  const Predicate& survey_predicate(const ConstraintRecord& record) {
    Predicate& predicate = predicates_[record.predicate.index()];
    if (predicate.name.empty()) {
      predicate.name = name_for_solver(store_.name_of(record.predicate));
      predicate.needs_declaration = !is_flatzinc_builtin(predicate.name);
      predicate.opening = Phrase("constraint " + predicate.name + '(');
    }
    if (record.reification == Reification::Implies && !predicate.half_asked) {
      predicate.half_asked = true;
      const std::string& name = predicate.name;
      const std::string half = name.substr(0, name.rfind("_reif")) + "_imp";
      if (options_.takes_half_reified && options_.takes_half_reified(half)) {
        predicate.half_name = half;
        predicate.half_opening = Phrase("constraint " + half + '(');
      }
    }
    return predicate;
  }

  static bool may_share_arrays(const ConstraintRecord& record) {
    return record.primitive >= Primitive::ArrayBoolElement;
  }

  bool is_long_array(Term term) const {
    return term.kind() == Term::Kind::Array &&
           store_.elements_of(term).size() > longest_inline_array;
  }

  static bool is_declared(const LongArray& array) {
    return array.uses > 1 && array.type.base != "ann" && array.type.base != "string";
  }

  void write_predicates() {
    for (const auto& [name, parameters] : declarations_) {
      out_ << "predicate " << name << '(';
      Int number = 0;
      for (const ValueType& type : parameters) {
        if (number > 0) out_ << ',';
        out_ << (type.is_array ? "array [int] of " : "") << (type.is_var ? "var " : "") << type.base
             << ": x" << ++number;
      }
      out_ << ");\n";
    }
  }

  void write_shared_arrays(bool of_variables) {
    for (const auto& [place, array] : long_arrays_) {
      if (!is_declared(array) || array.type.is_var != of_variables) continue;
      const auto elements = store_.elements_of({Term::Kind::Array, place});
      out_ << "array [1.." << Int{std::ssize(elements)} << "] of " << (of_variables ? "var " : "")
           << array.type.base << ": " << prefix_ << 'a' << place
           << (of_variables ? " :: var_is_introduced = " : " = ");
      write_array(elements);
      out_ << ";\n";
    }
  }

  // The store keeps a fixed float as a variable, which a solver without floats would refuse.
  bool is_written_as_value(VarId var) const {
    return store_.type_of(var) == VarType::Float && store_.is_fixed(var) &&
           is_output_[var.index()] == 0 &&
           store_.resolve(store_.solve_item().objective) != Term(var);
  }

  [[gnu::always_inline]] bool is_declared(VarId var) const {
    const VariableRecord& record = store_.record(var);
    return !record.alias_of.valid() && (record.min != record.max || is_declared_though_fixed(var));
  }

  [[gnu::noinline]] bool is_declared_though_fixed(VarId var) const {
    return store_.resolve(Term(var)) == Term(var) && !is_written_as_value(var);
  }

  void write_variables() {
    for (std::size_t index = 0; index < store_.variable_count(); ++index) {
      const VarId var(index);
      if (!store_.record(var).live || !is_declared(var)) continue;
      if (is_output_[index] == 0) numerals_[index] = Numeral(static_cast<Int>(index));
      write_variable(var);
    }
    for (std::size_t number = 0; number < options_.outputs.size(); ++number) write_output(number);
    const Term objective = store_.resolve(store_.solve_item().objective);
    if (!objective.is_none() && !objective.is_var()) {
      const bool is_float = objective.kind() == Term::Kind::Float;
      out_ << (is_float ? "var float: " : "var int: ") << prefix_ << "objective = ";
      write_term(objective);
      out_ << ";\n";
    }
  }

  void write_variable(VarId var) {
    const VariableRecord& record = store_.record(var);
    out_ << "var ";
    if (!write_domain(record)) loosely_declared_.push_back(var);
    out_ << ": ";
    write_name(var);
    if (is_output_[var.index()] != 0) {
      out_ << " :: output_var";
    } else if (!record.pinned) {
      out_ << " :: var_is_introduced";
    }
    if (record.definition.valid() && !is_half_reified(store_.record(record.definition))) {
      out_ << " :: is_defined_var";
    }
    if (record.label != no_link) write_annotations(store_.label(record).annotations);
    out_ << ";\n";
  }

  // False if constraints have to say the rest.
  bool write_domain(const VariableRecord& record) {
    switch (record.type) {
      case VarType::Bool: out_ << "bool"; return true;
      case VarType::Int: {
        if (!is_finite(record.min) || !is_finite(record.max)) {
          out_ << "int";
          return false;
        }
        if (record.holes != no_link) {
          const IntRangeSet domain = store_.domain(record);
          const bool is_spelt = is_worth_spelling(domain);
          write_set(is_spelt ? domain : IntRangeSet(record.min, record.max));
          return is_spelt;
        }
        out_ << record.min << ".." << record.max;
        return true;
      }
      case VarType::Float: {
        const FloatRange bounds = Store::float_bounds(record);
        const bool bounded = std::isfinite(bounds.min) && std::isfinite(bounds.max);
        out_ << (bounded ? float_literal(bounds.min) + ".." + float_literal(bounds.max) : "float");
        return bounded;
      }
      default:
        out_ << "set of ";
        if (store_.possible_members(record) == IntRangeSet::all()) {
          out_ << "int";
        } else {
          write_set(store_.possible_members(record));
        }
        return store_.required_members(record).empty();
    }
  }

  void write_rest_of_domain(VarId var) {
    const auto write_call = [&](const std::string& before, const std::string& after) {
      out_ << "constraint " << before;
      write_name(var);
      out_ << after << ");\n";
    };
    if (store_.type_of(var) == VarType::Float) {
      const auto [min, max] = store_.float_bounds(var);
      if (std::isfinite(min)) write_call("float_le(" + float_literal(min) + ",", "");
      if (std::isfinite(max)) write_call("float_le(", "," + float_literal(max));
    } else if (store_.type_of(var) == VarType::Set) {
      out_ << "constraint set_subset(";
      write_set(store_.required_members(var));
      out_ << ',';
      write_name(var);
      out_ << ");\n";
    } else {
      const IntRangeSet domain = store_.domain(var);
      const IntRangeSet gaps = domain.complement();
      for (const IntRange& gap : gaps.ranges()) {
        const std::string min = std::to_string(gap.min);
        const std::string max = std::to_string(gap.max);
        if (is_finite(gap.min) && is_finite(gap.max)) {
          write_call("set_in_reif(", "," + min + ".." + max + ",false");
        } else if (!domain.is_finite()) {
          if (is_finite(gap.max)) write_call("int_lt(" + max + ",", "");
          if (is_finite(gap.min)) write_call("int_lt(", "," + min);
        }
      }
    }
  }

  void write_output(std::size_t number) {
    const FlatZincOutput& output = options_.outputs[number];
    if (output.index_sets.empty()) {
      const Term value = store_.resolve(output.values[0]);
      if (value.is_var() && output_of_.at(value.var().index()) == number) return;
      out_ << "var " << base_name(output.type) << ": " << identifiers_[number]
           << " :: output_var = ";
      write_term(value);
    } else {
      out_ << "array [1.." << Int{std::ssize(output.values)} << "] of var "
           << base_name(output.type) << ": " << identifiers_[number] << " :: output_array(";
      char separator = '[';
      for (const IntRange& range : output.index_sets) {
        out_ << std::exchange(separator, ',') << range.min << ".." << range.max;
      }
      out_ << "]) = ";
      write_array(output.values);
    }
    out_ << ";\n";
  }

  void write_constraints() {
    for (const VarId var : loosely_declared_) write_rest_of_domain(var);
    for (std::size_t index = 0; index < store_.constraint_count(); ++index) {
      if (store_.is_live(ConstraintId(index))) write_constraint(ConstraintId(index));
    }
  }

  void write_constraint(ConstraintId id) {
    const ConstraintRecord& record = store_.record(id);
    const Predicate& predicate = predicates_[record.predicate.index()];
    const bool half = is_half_reified(record);
    out_ << (half ? predicate.half_opening : predicate.opening);
    const bool may_share = may_share_arrays(record);
    bool first = true;
    for (const Term argument : store_.arguments_of(id)) {
      if (!std::exchange(first, false)) out_ << ',';
      if (may_share && is_long_array(argument) &&
          is_declared(long_arrays_.at(argument.payload()))) {
        out_ << prefix_ << 'a' << argument.payload();
      } else {
        write_term(argument);
      }
    }
    out_ << ')';
    if (record.defined.valid() && !half) {
      if (const VarId defined = store_.representative(record.defined);
          has_numeral(defined) || is_declared(defined)) {
        out_ << " :: defines_var(";
        write_name(defined);
        out_ << ')';
      }
    }
    if (record.annotations != no_link) write_annotations(store_.annotations_of(id));
    out_ << ";\n";
  }

  void write_solve_item() {
    const SolveItem& item = store_.solve_item();
    out_ << "solve";
    write_annotations(item.annotations);
    if (item.goal == Goal::Satisfy) {
      out_ << " satisfy;\n";
      return;
    }
    out_ << (item.goal == Goal::Minimize ? " minimize " : " maximize ");
    if (store_.resolve(item.objective).is_var()) {
      write_term(item.objective);
    } else {
      out_ << prefix_ << "objective";
    }
    out_ << ";\n";
  }

  void write_annotations(Term array) {
    if (array.is_none()) return;
    for (const Term annotation : store_.elements_of(array)) {
      out_ << " :: ";
      write_term(annotation);
    }
  }

  [[gnu::always_inline]] void write_name(VarId var) {
    if (!has_numeral(var)) return write_rare_name(var);
    out_ << prefix_ << numerals_[var.index()];
  }

  [[gnu::noinline]] void write_rare_name(VarId var) {
    if (is_output_[var.index()] != 0) {
      out_ << identifiers_[output_of_.at(var.index())];
    } else {
      out_ << prefix_ << Int{var.index()};
    }
  }

  bool has_numeral(VarId var) const { return numerals_[var.index()].size() > 0; }

  [[gnu::always_inline]] void write_term(Term term) {
    if (term.kind() == Term::Kind::Int) {
      out_ << term.payload();
    } else if (term.is_var() && has_numeral(term.var())) {
      write_name(term.var());
    } else if (term.kind() == Term::Kind::Array) {
      write_array(store_.elements_of(term));
    } else {
      write_rare_term(store_.resolve(term));
    }
  }

  [[gnu::noinline]] void write_rare_term(Term term) {
    switch (term.kind()) {
      case Term::Kind::Var:
        if (is_declared(term.var())) return write_name(term.var());
        out_ << float_literal(store_.float_bounds(term.var()).min);
        break;
      case Term::Kind::Bool: out_ << (term.payload() != 0 ? "true" : "false"); break;
      case Term::Kind::Int:
      case Term::Kind::LargeInt: out_ << store_.int_of(term); break;
      case Term::Kind::Float:
        out_ << float_literal(std::clamp(store_.float_of(term), -DBL_MAX, DBL_MAX));
        break;
      case Term::Kind::IntSet: write_set(store_.set_of(term)); break;
      case Term::Kind::String: out_ << string_literal(store_.text_of(term)); break;
      case Term::Kind::Annotation:
        out_ << name_for_solver(store_.text_of(term));
        if (!store_.elements_of(term).empty()) write_array(store_.elements_of(term), '(', ')');
        break;
      default: throw UnsupportedError("FlatZinc cannot express an absent value");
    }
  }

  [[gnu::noinline]] void write_array(std::span<const Term> elements, char open = '[',
                                     char close = ']') {
    if (elements.empty()) out_ << open;
    for (const Term element : elements) {
      out_ << std::exchange(open, ',');
      write_term(element);
    }
    out_ << close;
  }

  void write_set(const IntRangeSet& set) {
    if (!set.is_finite() || (!set.is_range() && set.size() > most_members_spelt)) {
      throw UnsupportedError("FlatZinc cannot express the set " + to_string(set));
    }
    if (set.is_range()) {
      out_ << set.bounds().min << ".." << set.bounds().max;
      return;
    }
    char separator = '{';
    for (const IntRange& range : set.ranges()) {
      for (Int value = range.min; value <= range.max; ++value) {
        out_ << std::exchange(separator, ',') << value;
      }
    }
    out_ << '}';
  }

  const Store& store_;
  const FlatZincOptions& options_;
  TextBuffer out_;
  /// Starts every name that the writer makes up, and none of the caller's.
  Phrase prefix_;
  std::vector<std::string> identifiers_;
  /// The variables that are declared under the name of an output.
  std::vector<std::uint8_t> is_output_;
  std::unordered_map<std::uint32_t, std::size_t> output_of_;
  /// Of those that have been declared under their numbers. It spares a look at their records.
  std::vector<Numeral> numerals_;
  std::vector<Predicate> predicates_;
  std::map<std::string, std::vector<ValueType>> declarations_;
  std::map<Int, LongArray> long_arrays_;
  std::vector<VarId> loosely_declared_;
};

}  // namespace

std::vector<std::string> write_flatzinc(const Store& store, const FlatZincOptions& options,
                                        const TextSink& sink) {
  return Writer(store, options, sink).write();
}

}  // namespace nanozinc::engine
