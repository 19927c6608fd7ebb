#include "store/flatzinc/writer.hpp"

#include <nanozinc/error.hpp>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <utility>

#include "store/flatzinc/layout.hpp"
#include "store/flatzinc/names.hpp"
#include "store/flatzinc/relay.hpp"
#include "store/literal_text.hpp"

namespace nanozinc::engine {
namespace {

// FlatZinc can spell a set with holes only member by member.
constexpr Int most_members_spelt = 100'000'000;

// So many variables or constraints make one piece of the text.
constexpr std::size_t piece_size = 256;

std::size_t pieces_for(std::size_t count) { return (count + piece_size - 1) / piece_size; }

class Writer {
 public:
  Writer(const Store& store, const FlatZincLayout& layout, TextBuffer& out)
      : store_(store), layout_(layout), prefix_(layout.prefix), out_(out) {}

  static std::size_t piece_count(const Store& store) {
    return pieces_for(store.variable_count()) + pieces_for(store.constraint_count()) + 3;
  }

  void write_piece(std::size_t piece) {
    const std::size_t middle = 1 + pieces_for(store_.variable_count());
    if (piece == 0) {
      write_predicates();
      write_shared_arrays(false);
    } else if (piece < middle) {
      write_variables((piece - 1) * piece_size);
    } else if (piece == middle) {
      for (std::size_t number = 0; number < layout_.outputs.size(); ++number) write_output(number);
      write_fixed_objective();
      write_shared_arrays(true);
      for (const VarId var : layout_.loosely_declared) write_rest_of_domain(var);
    } else if (piece + 1 < piece_count(store_)) {
      write_constraints((piece - middle - 1) * piece_size);
    } else {
      write_solve_item();
    }
  }

 private:
  using Naming = FlatZincLayout::Naming;

  void write_predicates() {
    for (const auto& [name, parameters] : layout_.declarations) {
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
    for (const auto& [place, shared] : layout_.shared_arrays) {
      const ValueType& type = shared.type;
      if (type.is_var != of_variables) continue;
      const auto elements = store_.elements_of({Term::Kind::Array, place});
      out_ << "array [1.." << Int{std::ssize(elements)} << "] of " << (of_variables ? "var " : "")
           << type.base << ": " << prefix_ << 'a' << shared.number
           << (of_variables ? " :: var_is_introduced = " : " = ");
      write_array(elements);
      out_ << ";\n";
    }
  }

  void write_variables(std::size_t first) {
    const std::size_t last = std::min(first + piece_size, store_.variable_count());
    Pen pen(out_);
    for (std::size_t index = first; index < last; ++index) {
      const VarId var(index);
      if (layout_.has_name(var) && store_.record(var).live) write_variable(pen, var);
    }
  }

  void write_fixed_objective() {
    const Term objective = store_.resolve(store_.solve_item().objective);
    if (objective.is_none() || objective.is_var()) return;
    const bool is_float = objective.kind() == Term::Kind::Float;
    out_ << (is_float ? "var float: " : "var int: ") << prefix_ << "objective = ";
    write_term(objective);
    out_ << ";\n";
  }

  [[gnu::always_inline]] void write_variable(Pen& pen, VarId var) {
    const VariableRecord& record = store_.record(var);
    if (record.type == VarType::Bool) {
      pen << "var bool: ";
    } else if (record.type == VarType::Int && record.holes == no_link && is_finite(record.min) &&
               is_finite(record.max)) {
      pen << "var " << record.min << ".." << record.max << ": ";
    } else {
      pen << "var ";
      pen.give_way([&] { write_rare_domain(record); });
      pen << ": ";
    }
    write_name(pen, var);
    if (layout_.naming(var) == Naming::ByOutput) {
      pen << " :: output_var";
    } else if (!record.pinned) {
      pen << " :: var_is_introduced";
    }
    if (record.definition.valid() &&
        !(layout_.has_half_reified &&
          layout_.is_half_reified(store_, store_.record(record.definition)))) {
      pen << " :: is_defined_var";
    }
    if (record.label != no_link)
      pen.give_way([&] { write_annotations(store_.label(record).annotations); });
    pen << ";\n";
  }

  [[gnu::noinline]] void write_rare_domain(const VariableRecord& record) {
    if (record.type == VarType::Int) {
      if (!is_finite(record.min) || !is_finite(record.max)) {
        out_ << "int";
      } else if (declaration_says_all(store_, record)) {
        write_set(store_.domain(record));
      } else {
        out_ << record.min << ".." << record.max;
      }
    } else if (record.type == VarType::Float) {
      const auto [min, max] = Store::float_bounds(record);
      const bool is_bounded = declaration_says_all(store_, record);
      out_ << (is_bounded ? float_literal(min) + ".." + float_literal(max) : "float");
    } else if (store_.possible_members(record) == IntRangeSet::all()) {
      out_ << "set of int";
    } else {
      out_ << "set of ";
      write_set(store_.possible_members(record));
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
    const FlatZincOutput& output = layout_.outputs[number];
    if (output.index_sets.empty()) {
      const Term value = store_.resolve(output.values[0]);
      if (value.is_var() && layout_.output_of.at(value.var().index()) == number) return;
      out_ << "var " << base_name(output.type) << ": " << layout_.identifiers[number]
           << " :: output_var = ";
      write_term(value);
    } else {
      out_ << "array [1.." << Int{std::ssize(output.values)} << "] of var "
           << base_name(output.type) << ": " << layout_.identifiers[number] << " :: output_array(";
      char separator = '[';
      for (const IntRange& range : output.index_sets) {
        out_ << std::exchange(separator, ',') << range.min << ".." << range.max;
      }
      out_ << "]) = ";
      write_array(output.values);
    }
    out_ << ";\n";
  }

  void write_constraints(std::size_t first) {
    const std::size_t last = std::min(first + piece_size, store_.constraint_count());
    Pen pen(out_);
    for (std::size_t index = first; index < last; ++index) {
      const ConstraintRecord& record = store_.record(ConstraintId(index));
      if (record.live) write_constraint(pen, record);
    }
  }

  [[gnu::always_inline]] void write_constraint(Pen& pen, const ConstraintRecord& record) {
    const FlatZincLayout::Predicate& predicate =
        layout_.predicates[store_.predicate_of(record).index()];
    const bool half = layout_.has_half_reified && layout_.is_half_reified(store_, record);
    pen << (half ? predicate.half_opening : predicate.opening);
    char separator = '(';
    for (const Term argument : store_.arguments_of(record)) {
      pen << std::exchange(separator, ',');
      if (argument.kind() != Term::Kind::Array) {
        write_element(pen, argument);
      } else if (const auto* shared =
                     may_share_arrays(record) ? layout_.find_shared(argument) : nullptr) {
        pen << prefix_ << 'a' << shared->number;
      } else {
        write_list(pen, store_.elements_of(argument), '[', ']');
      }
    }
    if (record.arity == 0) pen << '(';
    pen << ')';
    if (record.defined.valid() && !half) {
      const VarId defined =
          layout_.has_name(record.defined) ? record.defined : store_.representative(record.defined);
      if (layout_.has_name(defined)) {
        pen << " :: defines_var(";
        write_name(pen, defined);
        pen << ')';
      }
    }
    if (record.is_annotated)
      pen.give_way([&] { write_annotations(store_.annotations_of(record)); });
    pen << ";\n";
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

  [[gnu::always_inline]] void write_name(Pen& pen, VarId var) {
    if (layout_.naming(var) == Naming::ByOutput) [[unlikely]] {
      pen.give_way([&] { write_name(var); });
    } else {
      pen << prefix_ << Int{var.index()};
    }
  }

  [[gnu::noinline]] void write_name(VarId var) {
    if (layout_.naming(var) == Naming::ByOutput) {
      out_ << layout_.identifiers[layout_.output_of.at(var.index())];
    } else {
      out_ << prefix_ << Int{var.index()};
    }
  }

  [[gnu::always_inline]] void write_element(Pen& pen, Term term) {
    if (term.is_var() && layout_.naming(term.var()) == Naming::ByNumber) {
      pen << prefix_ << Int{term.var().index()};
    } else if (term.kind() == Term::Kind::Int) {
      pen << term.payload();
    } else {
      pen.give_way([&] { write_term(term); });
    }
  }

  [[gnu::always_inline]] void write_list(Pen& pen, std::span<const Term> elements, char open,
                                         char close) {
    if (elements.empty()) pen << open;
    for (const Term element : elements) {
      pen << std::exchange(open, ',');
      write_element(pen, element);
    }
    pen << close;
  }

  [[gnu::noinline]] void write_term(Term term) {
    term = store_.resolve(term);
    switch (term.kind()) {
      case Term::Kind::Array: write_array(store_.elements_of(term)); break;
      case Term::Kind::Var:
        if (layout_.has_name(term.var())) return write_name(term.var());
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
    Pen pen(out_);
    write_list(pen, elements, open, close);
  }

  void write_set(const IntRangeSet& set) {
    if (!set.is_finite() || (!set.is_range() && set.size() > most_members_spelt)) {
      throw UnsupportedError("FlatZinc cannot express the set " + to_string(set));
    }
    if (set.is_range()) {
      out_ << set.bounds().min << ".." << set.bounds().max;
      return;
    }
    Pen pen(out_);
    char separator = '{';
    for (const IntRange& range : set.ranges()) {
      for (Int value = range.min; value <= range.max; ++value) {
        pen << std::exchange(separator, ',') << value;
      }
    }
    pen << '}';
  }

  const Store& store_;
  const FlatZincLayout& layout_;
  const Phrase& prefix_;
  TextBuffer& out_;
};

}  // namespace

std::vector<std::string> write_flatzinc(const Store& store, const FlatZincOptions& options,
                                        const TextSink& sink) {
  FlatZincLayout layout(store, options);
  if (store.failed()) {
    sink("constraint bool_eq(false,true);\nsolve satisfy;\n");
  } else {
    const auto write_piece = [&](std::size_t piece, TextBuffer& out) {
      Writer(store, layout, out).write_piece(piece);
    };
    write_pieces(Writer::piece_count(store), write_piece, sink);
  }
  return std::move(layout.identifiers);
}

}  // namespace nanozinc::engine
