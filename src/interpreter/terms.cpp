#include "interpreter/terms.hpp"

#include <nanozinc/error.hpp>

#include <algorithm>

#include "propagate/builder.hpp"

namespace nanozinc::engine {
namespace {

using Terms = boost::container::small_vector<Term, 16>;

Terms to_terms(Runtime& runtime, std::span<const Value> values) {
  Terms terms(values.size(), boost::container::default_init);
  std::ranges::transform(values, terms.data(), [&runtime](const Value& value) {
    if (value.is(Kind::IntVar)) return Term(value.as_var());
    return value.is(Kind::Int) ? runtime.store().make_int(value.as_int()) : to_term(runtime, value);
  });
  return terms;
}

Term array_term(Runtime& runtime, const Array& array) {
  Array::Cache& cache = array.cache();
  if (cache.term_epoch == runtime.epoch) return cache.term;
  const Terms terms = to_terms(runtime, array.elements());
  const auto index_sets = array.index_sets();
  const bool is_list = index_sets.size() == 1 && (index_sets[0].min == 1 || terms.empty());
  const Term term = runtime.store().make_array({terms.data(), terms.size()},
                                               is_list ? std::span<const IntRange>() : index_sets);
  // The variable that stands for a negation may be removed while the array lives on.
  const bool has_negation = std::ranges::any_of(array.elements(), [](const Value& element) {
    return element.is(Kind::BoolVar) && element.as_literal().is_negated();
  });
  if (!has_negation) {
    cache.term = term;
    cache.term_epoch = runtime.epoch;
  }
  return term;
}

std::vector<Value> to_values(const Store& store, std::span<const Term> terms) {
  std::vector<Value> values;
  values.reserve(terms.size());
  for (const Term term : terms) values.push_back(to_value(store, term));
  return values;
}

}  // namespace

Term to_term(Runtime& runtime, const Value& value) {
  Store& store = runtime.store();
  switch (value.kind()) {
    case Kind::Bool: return Term::boolean(value.as_bool());
    case Kind::Int: return store.make_int(value.as_int());
    case Kind::Float: return store.make_float(value.as_float());
    case Kind::BoolVar: return runtime.builder().as_term(value.as_literal());
    case Kind::IntVar:
    case Kind::FloatVar:
    case Kind::SetVar: return Term(value.as_var());
    case Kind::String: return store.make_string(value.as_string());
    case Kind::IntSet: return store.make_set(value.as_set());
    case Kind::Array: return array_term(runtime, value.as_array());
    case Kind::Annotation: {
      const Terms arguments = to_terms(runtime, value.parts());
      return store.make_annotation(value.as_string(), {arguments.data(), arguments.size()});
    }
    default: break;
  }
  throw UnsupportedError("a solver cannot be given an optional value, a tuple or a set of floats");
}

Term line_term(Runtime& runtime, const Array& matrix, std::size_t along, Int offset) {
  auto& lines = matrix.rare_cache(runtime.epoch).lines;
  const Int key = 2 * offset + static_cast<Int>(along);
  if (const auto known = lines.find(key); known != lines.end()) return known->second;

  const Int width = matrix.index_sets()[1].size();
  const Int stride = along == 0 ? width : 1;
  const Value* first = matrix.elements().data() + (along == 0 ? offset : offset * width);
  Terms terms(matrix.index_sets()[along].size(), boost::container::default_init);
  for (Int i = 0; i < std::ssize(terms); ++i) {
    const Value& element = first[i * stride];
    if (!element.is(Kind::Int) && !element.is(Kind::IntVar)) return {};
    terms[i] =
        element.is_var() ? Term(element.as_var()) : runtime.store().make_int(element.as_int());
  }
  return lines[key] = runtime.store().make_array({terms.data(), terms.size()});
}

bool has_term(const Runtime& runtime, const Value& value) {
  switch (value.kind()) {
    case Kind::None:
    case Kind::Absent:
    case Kind::Optional:
    case Kind::Tuple:
    case Kind::FloatSet: return false;
    case Kind::Array:
      if (value.as_array().cache().term_epoch == runtime.epoch) return true;
      break;
    default: break;
  }
  return std::ranges::all_of(value.parts(), [&runtime](const Value& part) {
    return part.is(Kind::Int) || part.is_var() || has_term(runtime, part);
  });
}

Value to_value(const Store& store, Term term) {
  switch (term.kind()) {
    case Term::Kind::None: return {};
    case Term::Kind::Bool: return Value::boolean(term.payload() != 0);
    case Term::Kind::Int: return Value::integer(term.payload());
    case Term::Kind::LargeInt: return Value::integer(store.int_of(term));
    case Term::Kind::Var: return Value::variable(term.var(), store.type_of(term.var()));
    case Term::Kind::Float: return Value::real(store.float_of(term));
    case Term::Kind::IntSet: return Value::set(store.set_of(term));
    case Term::Kind::String: return Value::string(std::string(store.text_of(term)));
    case Term::Kind::Annotation:
      return Value::annotation(std::string(store.text_of(term)),
                               to_values(store, store.elements_of(term)));
    case Term::Kind::Array: break;
  }
  std::vector<Value> elements = to_values(store, store.elements_of(term));
  const auto index_sets = store.index_sets_of(term);
  return index_sets.empty() ? Value::array(std::move(elements))
                            : Value::array(index_sets, std::move(elements));
}

Value resolved(const Store& store, const Value& scalar) {
  if (!scalar.is_var()) return scalar;
  if (scalar.is(Kind::BoolVar)) return Value::literal(store.resolve(scalar.as_literal()));
  const VarId var = store.representative(scalar.as_var());
  if (store.is_fixed(var)) return with_fixed_resolved(store, scalar);
  return Value::variable(var, store.type_of(var));
}

}  // namespace nanozinc::engine
