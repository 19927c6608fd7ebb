// Long JSON arrays, which go to the interpreter as columns of their declared type. Whatever is
// unusual about one, every fault too, is left to the checker's usual way, element by element.
#include <algorithm>
#include <cmath>

#include "support/page_advice.hpp"
#include "syntax/word_places.hpp"
#include "types/column_types.hpp"
#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {
namespace {

using Held = Column::Kind;

// A List in a column is indexed from 1.
bool is_plain_list(const Type& type, const Domain& domain) {
  return type.dimensions.size() == 1 && !type.dimensions[0].valid() && !holds_arrays(type) &&
         (domain.index_sets.empty() || !domain.index_sets[0]);
}

const Domain& field_domain(const Domain& domain, std::size_t field) {
  static const Domain any;
  return domain.fields.empty() ? any : domain.fields[field];
}

/// Looks up each name once. The names must outlive it.
class MemberFinder {
 public:
  explicit MemberFinder(Definitions& definitions) : definitions_(definitions) {}

  std::optional<Member> find(std::string_view name) {
    if (name.empty()) return std::nullopt;
    const std::uint32_t place = places_.place_of(name);
    if (place == members_.size()) members_.push_back(constant_member(definitions_, name));
    return members_[place];
  }

 private:
  Definitions& definitions_;
  syntax::WordPlaces places_;
  std::vector<std::optional<Member>> members_;
};

/// Makes a column of items that have trees.
class JsonPacker {
 public:
  explicit JsonPacker(Definitions& definitions)
      : definitions_(definitions), members_(definitions) {}

  /// False unless the text is a value of that type, in its usual form.
  bool add(const syntax::Expr& text, const Type& type, const Domain& domain, Column& column) {
    definitions_.symbols().stop_poll.step();
    if (type.is_array()) return add_list(text, type, domain, column);
    if (text.as_literal<syntax::Absent>()) return type.is_opt && column.add_absent();
    if (type.is_set) return type.base == Base::Int && add_set(text, type.enum_id, column);
    if (is_structure(type)) return add_structure(text, *type.fields, type.base, domain, column);
    if (type.base == Base::Int) return add_integer(text, type.enum_id, column);
    if (const bool* truth = text.as_literal<bool>())
      return type.base == Base::Bool && column.add(Held::Bool, *truth);
    if (const auto* string = text.as_literal<std::string>())
      return type.base == Base::String && column.add_string(*string);
    if (type.base != Base::Float) return false;
    if (const Int* number = text.as_literal<Int>())
      return is_finite(*number) && column.add_float(static_cast<double>(*number));
    const double* number = text.as_literal<double>();
    return number != nullptr && !std::isnan(*number) && column.add_float(*number);
  }

 private:
  bool add_integer(const syntax::Expr& text, EnumId enum_id, Column& column) {
    if (const Int* number = text.as_literal<Int>()) return column.add(Held::Int, *number);
    const syntax::Expr* inner = json_field(text, "e");
    const bool is_boxed = inner != nullptr && text.as<syntax::Structure>()->fields.size() == 1;
    const auto* name = (is_boxed ? *inner : text).as_literal<std::string>();
    const auto member = name ? members_.find(*name) : std::nullopt;
    return member && member->enum_id == enum_id && column.add(Held::Int, member->position);
  }

  bool add_set(const syntax::Expr& text, EnumId enum_id, Column& column) {
    const syntax::Expr* inner = json_field(text, "set");
    const auto add_range = [&](const syntax::Expr& item) {
      Column& ends = column.parts[0];
      const auto add_end = [&](const syntax::Expr& end) { return add_integer(end, enum_id, ends); };
      if (!is_json_list(item)) return add_end(item) && ends.add(Held::Int, ends.numbers.back());
      return json_length(item) == 2 && all_json_items(item, add_end);
    };
    const syntax::Expr& list = inner != nullptr ? *inner : text;
    return is_json_list(list) && column.become(Held::Set) && all_json_items(list, add_range) &&
           column.close_run();
  }

  bool add_list(const syntax::Expr& text, const Type& type, const Domain& domain, Column& column) {
    if (!is_json_list(text) || !is_plain_list(type, domain) || !column.become(Held::List))
      return false;
    const Type element = element_of(type);
    const auto add_element = [&](const syntax::Expr& item) {
      return add(item, element, domain, column.parts[0]);
    };
    return all_json_items(text, add_element) && column.close_run();
  }

  bool add_structure(const syntax::Expr& text, const std::vector<Field>& fields, Base base,
                     const Domain& domain, Column& column) {
    column.become(Held::Tuple);
    column.parts.resize(fields.size());
    ++column.size;
    std::size_t next = 0;
    const auto add_field = [&](const syntax::Expr& item) {
      const std::size_t i = next++;
      return add(item, fields[i].type, field_domain(domain, i), column.parts[i]);
    };
    if (base == Base::Tuple) {
      return is_json_list(text) && json_length(text) == std::ssize(fields) &&
             all_json_items(text, add_field);
    }
    const auto* object = text.as<syntax::Structure>();
    return object != nullptr && object->fields.size() == fields.size() &&
           std::ranges::all_of(fields, [&](const Field& field) {
             const syntax::Expr* item = json_field(text, field.name);
             return item != nullptr && add_field(*item);
           });
  }

  Definitions& definitions_;
  MemberFinder members_;
};

/// Makes a column that was read without a type into one of the declared type.
class JsonFitter {
 public:
  JsonFitter(Definitions& definitions, std::span<const EnumId> enums)
      : members_(definitions), enums_(enums) {}

  /// Nothing unless all are values of that type, in a usual form.
  std::optional<Column> fitted(const Column& given, const Type& type, const Domain& domain) {
    if (!given.absences.empty() && (!type.is_opt || type.is_array())) return std::nullopt;
    if (given.kind == Held::Nothing) return given;
    if (type.is_array()) return fitted_lists(given, type, domain);
    if (type.is_set) return type.base == Base::Int ? fitted_sets(given, type) : std::nullopt;
    if (type.base == Base::Record) return fitted_records(given, *type.fields, domain);
    if (type.base == Base::Int) return fitted_integers(given, type.enum_id);
    if (type.base == Base::Float && given.kind == Held::Int) {
      Column floats = emptied(given, Held::Float);
      floats.floats.assign(given.numbers.begin(), given.numbers.end());
      return floats;
    }
    return is_of_type(given, type) ? std::optional(given) : std::nullopt;
  }

  /// Whether it can serve as it is. That is never said of tuples and records.
  bool is_of_type(const Column& given, const Type& type) const {
    const std::optional<Type> own = is_structure(type) ? std::nullopt : type_of(given, enums_);
    return own && (type.is_opt ? as_optional(*own) : *own) == as_par(type);
  }

 private:
  static Column emptied(const Column& given, Held kind) {
    return {.kind = kind, .size = given.size, .absences = given.absences};
  }

  static Column runs_of(const Column& given, Held kind, Column part) {
    Column runs = emptied(given, kind);
    runs.numbers = given.numbers;
    runs.parts.push_back(std::move(part));
    return runs;
  }

  std::optional<Column> fitted_integers(const Column& given, EnumId enum_id) {
    if (given.kind == Held::Int) return given;
    Column integers = emptied(given, Held::Int);
    if (given.kind == Held::Float && std::ranges::all_of(given.floats, is_whole)) {
      integers.numbers.assign(given.floats.begin(), given.floats.end());
      return integers;
    }
    if (given.kind != Held::String) {
      const bool is_named = is_of_type(given, as_optional(scalar(Base::Int, enum_id)));
      return is_named ? std::optional(given) : std::nullopt;
    }
    reserve_large(integers.numbers, given.numbers.size());
    const char* start = given.text.data();
    for (const Int end : given.numbers) {
      const char* const stop = given.text.data() + end;
      const auto member = members_.find({std::exchange(start, stop), stop});
      if (!member || member->enum_id != enum_id) return std::nullopt;
      integers.numbers.push_back(member->position);
    }
    return integers;
  }

  std::optional<Column> fitted_sets(const Column& given, const Type& type) {
    if (given.kind != Held::Set && given.kind != Held::List) return std::nullopt;
    std::optional<Column> members = fitted(given.parts[0], scalar(Base::Int, type.enum_id), {});
    if (!members) return std::nullopt;
    if (given.kind == Held::Set) return runs_of(given, Held::Set, std::move(*members));
    // Each member of a list becomes both ends of a range.
    Column ends{.kind = members->kind, .size = 2 * members->size};
    reserve_large(ends.numbers, ends.size);
    for (const Int member : members->numbers) ends.numbers.insert(ends.numbers.end(), 2, member);
    Column sets = runs_of(given, Held::Set, std::move(ends));
    for (Int& end : sets.numbers) end *= 2;
    return sets;
  }

  std::optional<Column> fitted_lists(const Column& given, const Type& type, const Domain& domain) {
    if (given.kind != Held::List || !is_plain_list(type, domain)) return std::nullopt;
    std::optional<Column> elements = fitted(given.parts[0], element_of(type), domain);
    if (!elements) return std::nullopt;
    return runs_of(given, Held::List, std::move(*elements));
  }

  std::optional<Column> fitted_records(const Column& given, const std::vector<Field>& fields,
                                       const Domain& domain) {
    if (!std::ranges::equal(given.field_names, fields, {}, {}, &Field::name)) return std::nullopt;
    Column records = emptied(given, Held::Tuple);
    for (std::size_t i = 0; i < fields.size(); ++i) {
      std::optional<Column> part = fitted(given.parts[i], fields[i].type, field_domain(domain, i));
      if (!part) return std::nullopt;
      records.parts.push_back(std::move(*part));
    }
    return records;
  }

  MemberFinder members_;
  std::span<const EnumId> enums_;
};

// The length of each of the lists, if they all have the same and are not empty.
std::optional<Int> shared_length(const Column& lists) {
  if (lists.kind != Held::List || !lists.absences.empty() || lists.numbers[0] == 0)
    return std::nullopt;
  const Int length = lists.numbers[0];
  const auto differs = [length](Int start, Int end) { return end - start != length; };
  if (std::ranges::adjacent_find(lists.numbers, differs) != lists.numbers.end())
    return std::nullopt;
  return length;
}

}  // namespace

ExprPtr ExpressionChecker::json_table(std::span<const syntax::Expr* const> rows,
                                      const Type& element, const Domain& domain, Span span) {
  if (element.is_array() || overloads_in_model("..", Viewpoint::Model)) return nullptr;
  JsonPacker packer(definitions_);
  Column column;
  const auto add = [&](const syntax::Expr& item) {
    return packer.add(item, element, domain, column);
  };
  for (const syntax::Expr* row : rows) {
    if (!all_json_items(*row, add)) return nullptr;
  }
  const auto count = static_cast<Int>(column.size);
  return make_table(as_par(element), {{count}, std::make_shared<const Column>(std::move(column))},
                    span);
}

ExprPtr ExpressionChecker::json_constants(const syntax::Constants& constants, const Type& type,
                                          const Domain& domain, Span span) {
  if (!type.is_array() || holds_arrays(type) || constants.elements->size == 0 ||
      overloads_in_model("..", Viewpoint::Model)) {
    return nullptr;
  }
  const std::size_t dimensions = type.dimensions.size();
  std::vector<Int> lengths = constants.lengths;
  std::shared_ptr<const Column> elements = constants.elements;
  // An array is nested as deep as it has dimensions, or not at all.
  while (lengths.size() < dimensions && constants.elements->kind == Held::List) {
    const std::optional<Int> length = shared_length(*elements);
    if (!length) return nullptr;
    lengths.push_back(*length);
    elements = {constants.elements, elements->parts.data()};
  }
  std::optional<NamedMembers> members = members_named(definitions_, constants.names);
  if (!members) return nullptr;
  const Type element = as_par(element_of(type));
  if (JsonFitter fitter(definitions_, members->enums); !fitter.is_of_type(*elements, element)) {
    std::optional<Column> fitted = fitter.fitted(*elements, element, domain);
    if (!fitted) return nullptr;
    elements = std::make_shared<const Column>(std::move(*fitted));
  }
  const auto count = static_cast<Int>(elements->size);
  ExprPtr values =
      make_table(element, {{count}, std::move(elements), std::move(members->positions)}, span);
  return json_shaped(std::move(values), lengths, dimensions, domain);
}

}  // namespace nanozinc::engine::typed
