// Declarations: new variables of a shape, values held to a shape, and top-level names.
#include <fmt/core.h>
#include <nanozinc/error.hpp>

#include <cmath>

#include "bytecode/shape.hpp"
#include "interpreter/flatten/flatten.hpp"

namespace nanozinc::engine::flatten {
namespace {

using Leaf = ShapeCode::Leaf;

/// A view of the values that bytecode/shape.hpp describes.
struct Shape {
  explicit Shape(std::span<const Value> values)
      : code(ShapeCode::decoded(values[0].as_int())),
        domain(values[1]),
        index_sets(values.subspan(2, code.dimensions)),
        fields(values.subspan(2 + code.dimensions)) {}

  bool has_domain() const { return !domain.is(Kind::Absent); }
  bool has_empty_domain() const {
    return domain.is(Kind::IntSet) && domain.as_set().empty() && code.leaf != Leaf::Set;
  }

  ShapeCode code;
  const Value& domain;
  std::span<const Value> index_sets;
  std::span<const Value> fields;
};

IntRange index_range(const Value& index_set) {
  if (!index_set.as_set().is_range()) {
    throw EvaluationError(fmt::format("an index set must be a contiguous range, and {} is not",
                                      to_string(index_set.as_set())));
  }
  return index_set.as_set().bounds();
}

// Some value of the domain, so that an absent variable has one solution and not many.
Value resting_value(const Shape& shape) {
  if (shape.code.leaf == Leaf::Bool) return Value::boolean(false);
  if (shape.code.leaf == Leaf::Set) return Value::set({});
  if (shape.code.leaf == Leaf::Float) {
    const auto ranges = shape.domain.as_float_set();
    if (ranges.empty()) return Value::real(0);
    return Value::real(std::isfinite(ranges[0].min) ? ranges[0].min : std::min(0.0, ranges[0].max));
  }
  if (!shape.has_domain() || shape.has_empty_domain()) return Value::integer(0);
  const IntRange first = shape.domain.as_set().ranges()[0];
  return Value::integer(is_finite(first.min) ? first.min : std::min<Int>(0, first.max));
}

Value new_plain_variable(Runtime& runtime, const Shape& shape) {
  Builder& builder = runtime.builder();
  if (shape.code.leaf == Leaf::Int) {
    return Value::variable(shape.has_domain() ? builder.new_int(shape.domain.as_set())
                                              : builder.new_int(IntRangeSet::all()),
                           VarType::Int);
  }
  if (shape.code.leaf == Leaf::Set) {
    if (!shape.has_domain() || !shape.domain.as_set().is_finite()) {
      throw EvaluationError("a set variable needs a finite set of possible members");
    }
    return Value::variable(builder.new_set(shape.domain.as_set()), VarType::Set);
  }
  const auto ranges = shape.domain.as_float_set();
  const FloatRange hull = ranges.empty() ? FloatRange{-HUGE_VAL, HUGE_VAL}
                                         : FloatRange{ranges.front().min, ranges.back().max};
  Value variable = shape.code.leaf == Leaf::Bool
                       ? Value::variable(builder.new_bool(), VarType::Bool)
                       : Value::variable(builder.new_float(hull), VarType::Float);
  if (shape.has_domain() && ranges.size() != 1) {
    builder.post(lies_in(runtime, variable, shape.domain, Context::Root));
  }
  return variable;
}

[[noreturn]] void refuse_in_output() {
  throw UnsupportedError("a variable without a value cannot be evaluated in the output");
}

Value new_value(Invocation& call, const Shape& shape);

Value new_element(Invocation& call, const Shape& shape) {
  Runtime& runtime = call.runtime;
  if (shape.code.leaf == Leaf::Tuple) {
    std::vector<Value> fields;
    for (const Value& field : shape.fields) {
      if (fields.emplace_back(new_value(call, Shape(field.parts()))).is(Kind::None)) return {};
    }
    return Value::tuple(std::move(fields));
  }
  if (shape.code.is_opt && (!shape.code.is_var || shape.has_empty_domain())) return Value::absent();
  if (!shape.code.is_var || shape.code.leaf == Leaf::Other) {
    throw EvaluationError("this parameter needs a value");
  }
  if (runtime.is_reading_solution) {
    if (shape.code.leaf == Leaf::Int && shape.has_domain() && shape.domain.as_set().size() == 1) {
      return resting_value(shape);
    }
    refuse_in_output();
  }
  if (call.context == Context::Negative || call.context == Context::Mixed) {
    throw EvaluationError("a free variable cannot be declared in a negative or mixed context");
  }
  if (shape.has_empty_domain() && call.context != Context::Root) {
    return call.undefined("a variable has an empty domain");
  }
  ++runtime.free_variables;
  Value variable = new_plain_variable(runtime, shape);
  if (!shape.code.is_opt) return variable;
  const Literal occurs(runtime.builder().new_bool());
  const Literal rests = equal(runtime, variable, resting_value(shape), Context::Positive);
  runtime.builder().post(any_of(runtime, {occurs, rests}, Context::Root));
  return Value::optional(occurs, std::move(variable));
}

// An open index set counts as empty if `may_be_open`.
template <typename Make>
Value filled(Runtime& runtime, const Shape& shape, bool may_be_open, const Make& make) {
  if (shape.index_sets.empty()) return make();
  Scratch<IntRange> index_sets;
  Int size = 1;
  for (const Value& index_set : shape.index_sets) {
    if (index_set.is(Kind::Absent) && !may_be_open) {
      throw EvaluationError("an array without a value needs its index sets");
    }
    index_sets.push_back(index_set.is(Kind::Absent) ? IntRange{} : index_range(index_set));
    size = saturating_multiply(size, index_sets.back().size());
  }
  runtime.check_array_size(size);
  std::vector<Value> elements;
  elements.reserve(static_cast<std::size_t>(size));
  for (Int i = 0; i < size; ++i) {
    if (i % 4096 == 4095) runtime.poll(elements.size() * sizeof(Value));
    if (elements.emplace_back(make()).is(Kind::None)) return {};
  }
  return Value::array(span_of(index_sets), std::move(elements));
}

Value new_value(Invocation& call, const Shape& shape) {
  return filled(call.runtime, shape, false, [&] { return new_element(call, shape); });
}

Value placeholder_of(Runtime& runtime, const Shape& shape) {
  return filled(runtime, shape, true, [&] {
    if (shape.code.leaf == Leaf::Other) return Value::string({});
    if (shape.code.leaf != Leaf::Tuple) return resting_value(shape);
    std::vector<Value> fields;
    for (const Value& field : shape.fields) {
      fields.push_back(placeholder_of(runtime, Shape(field.parts())));
    }
    return Value::tuple(std::move(fields));
  });
}

void check_index_sets(const Array& array, const Shape& shape) {
  bool agree = true;
  bool wants_nothing = false;
  for (std::size_t i = 0; i < shape.index_sets.size(); ++i) {
    if (shape.index_sets[i].is(Kind::Absent)) continue;
    const IntRange range = index_range(shape.index_sets[i]);
    const IntRange given = array.index_sets()[i];
    // An open end, as in `list of`, takes any length.
    agree = agree && (!is_finite(range.min) || range.min == given.min) &&
            (!is_finite(range.max) || range.max == given.max);
    wants_nothing = wants_nothing || range.empty() || range.size() == infinity;
  }
  if (agree || (wants_nothing && array.size() == 0)) return;
  std::string wanted;
  std::string given;
  for (std::size_t i = 0; i < shape.index_sets.size(); ++i) {
    const Value& index_set = shape.index_sets[i];
    const IntRange range = array.index_sets()[i];
    wanted += (i == 0 ? "" : ", ") +
              (index_set.is(Kind::Absent) ? std::string("int") : to_string(index_set.as_set()));
    given += fmt::format("{}{}..{}", i == 0 ? "" : ", ", range.min, range.max);
  }
  throw EvaluationError(
      fmt::format("index set mismatch: [{}] is declared, but the value has [{}] ({} elements)",
                  wanted, given, array.size()));
}

[[gnu::always_inline]] inline bool is_integer_within(const Store& store, const Value& value,
                                                     IntRange range) {
  if (value.is(Kind::Int)) [[likely]] {
    return range.contains(value.as_int());
  }
  if (!value.is(Kind::IntVar)) return false;
  const IntRange bounds = store.bounds(value.as_var());
  return range.min <= bounds.min && bounds.max <= range.max;
}

// A large array may be passed again and again to a parameter with a domain. It is walked once.
bool is_known_within(Runtime& runtime, const Array& array, IntRange range) {
  constexpr std::size_t large = 256;
  if (array.size() < large) return false;
  IntRange& hull = array.rare_cache(runtime.epoch).hull;
  if (!hull.empty() && range.min <= hull.min && hull.max <= range.max) return true;
  for (const Value& element : array.elements()) {
    if (!is_integer_within(runtime.store(), element, range)) return false;
  }
  hull = range;
  return true;
}

bool conforms(Invocation& call, const Value& value, const Shape& shape) {
  Runtime& runtime = call.runtime;
  if (value.is(Kind::Array)) {
    // `[]` has every number of dimensions.
    if (value.as_array().index_sets().size() == shape.index_sets.size()) {
      check_index_sets(value.as_array(), shape);
    }
    if (!shape.has_domain() && shape.fields.empty()) return true;
    const bool has_range =
        shape.has_domain() && shape.domain.is(Kind::IntSet) && shape.domain.as_set().is_range();
    const IntRange range = has_range ? shape.domain.as_set().bounds() : IntRange{};
    if (has_range && is_known_within(runtime, value.as_array(), range)) return true;
    for (const Value& element : value.parts()) {
      if (!is_integer_within(runtime.store(), element, range) && !conforms(call, element, shape)) {
        return false;
      }
    }
    return true;
  }
  if (value.is(Kind::Tuple)) {
    for (std::size_t i = 0; i < shape.fields.size(); ++i) {
      if (!conforms(call, value.parts()[i], Shape(shape.fields[i].parts()))) return false;
    }
    return true;
  }
  if (!shape.has_domain() || value.is(Kind::Absent)) return true;
  const auto test = shape.code.is_var && shape.code.leaf == Leaf::Float ? float_lies_in : lies_in;
  if (!value.is(Kind::Optional)) {
    const Literal inside = test(runtime, value, shape.domain, call.context);
    return inside.is_true() || (!inside.is_false() && runtime.require(inside, call.context));
  }
  const Literal inside = test(runtime, content_of(value), shape.domain, weakened(call.context));
  return runtime.require(any_of(runtime, {!occurrence_of(value), inside}, call.context),
                         call.context);
}

Value declare(Invocation& call) { return new_value(call, Shape(call.arguments)); }

// What a variable stands for once its definition has failed the program.
Value placeholder(Invocation& call) {
  call.runtime.builder().post(Literal::constant(false));
  return placeholder_of(call.runtime, Shape(call.arguments));
}

// (value, shape...)
Value conform(Invocation& call) {
  if (conforms(call, call[0], Shape(call.arguments.subspan(1)))) return call[0];
  return call.undefined("a value is outside its declared domain");
}

void pin_as(Store& store, const Value& value, const std::string& name) {
  const Term owner = store.make_string(name);
  Int position = value.is_var() ? -1 : 0;
  for_each_variable(value, [&](VarId var) { store.pin(var, owner, position++); });
}

// (value, name)
Value pin(Invocation& call) {
  if (!call.runtime.is_reading_solution) pin_as(call.runtime.store(), call[0], call[1].as_string());
  return call[0];
}

// (value, annotation...)
Value annotate_variables(Invocation& call) {
  for (const Value& annotation : call.arguments.subspan(1)) {
    if (call.runtime.is_reading_solution || !has_term(call.runtime, annotation)) continue;
    const Term term = to_term(call.runtime, annotation);
    for_each_variable(call[0], [&](VarId var) { call.runtime.store().annotate(var, term); });
  }
  return call[0];
}

Value new_variable(Builder& builder, const PlainVariables& variables) {
  if (const auto* values = std::get_if<IntRangeSet>(&variables.domain))
    return Value::variable(builder.new_int(*values), VarType::Int);
  if (const auto* bounds = std::get_if<FloatRange>(&variables.domain))
    return Value::variable(builder.new_float(*bounds), VarType::Float);
  return Value::variable(builder.new_bool(), VarType::Bool);
}

Value new_variables(Runtime& runtime, const PlainVariables& variables) {
  ++runtime.free_variables;
  if (variables.index_sets.empty()) return new_variable(runtime.builder(), variables);
  Int size = 1;
  for (const IntRange& index_set : variables.index_sets) size *= index_set.size();
  runtime.check_array_size(size);
  std::vector<Value> elements(static_cast<std::size_t>(size));
  for (Value& element : elements) element = new_variable(runtime.builder(), variables);
  return Value::array(variables.index_sets, std::move(elements));
}

}  // namespace

Value declare_plain(Runtime& runtime, const PlainDeclaration& plain) {
  if (const Int* integer = std::get_if<Int>(&plain.content)) return Value::integer(*integer);
  const auto* variables = std::get_if<PlainVariables>(&plain.content);
  if (variables == nullptr)
    throw EvaluationError(MissingValue::complaint(plain.name), locate(plain.span));
  if (runtime.is_reading_solution) refuse_in_output();
  Value value = new_variables(runtime, *variables);
  pin_as(runtime.store(), value, plain.name);
  return value;
}

BuiltinTable declaration_builtins() {
  static constexpr Builtin table[] = {
      {"declare", declare},
      {"placeholder", placeholder},
      {"conform", conform},
      {"pin", pin},
      {"annotate_variables", annotate_variables},
  };
  return table;
}

}  // namespace nanozinc::engine::flatten
