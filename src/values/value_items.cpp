#include "values/value_items.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "syntax/parse.hpp"
#include "syntax/source_text.hpp"
#include "values/value_parts.hpp"

namespace nanozinc::engine {
namespace {

using syntax::Expr;
using Public = nanozinc::Value;
using IndexSets = std::span<const nanozinc::IntRange>;

template <typename... Each>
syntax::Exprs exprs(Each... each) {
  syntax::Exprs list;
  (list.push_back(std::move(each)), ...);
  return list;
}

/// Makes a unit of one item. Its source holds just the item's name, for errors to show.
class ItemBuilder {
 public:
  ItemBuilder(std::string origin, std::string_view name)
      : unit_{std::make_shared<const SourceFile>(
            source_holding(std::move(origin), std::string(name)))},
        span_{unit_.source.get(), 0, static_cast<std::uint32_t>(name.size())} {}

  typed::Input assignment(Expr value) && {
    unit_.items.push_back({span_, syntax::Assignment{unit_.source->text, span_, std::move(value)}});
    return finish(typed::SourceKind::Json);
  }

  typed::Input declaration(const NewVariable& variable, bool is_output) && {
    syntax::Declaration item{unit_.source->text, span_, type_of(variable)};
    if (!is_output) item.annotations.push_back({span_, syntax::Identifier{"no_output"}});
    unit_.items.push_back({span_, std::move(item)});
    return finish(typed::SourceKind::Model);
  }

  Expr data(const Public& value, int depth = 0) {
    require_depth(depth);
    switch (value.kind()) {
      case Public::Kind::Absent: return literal(syntax::Absent{});
      case Public::Kind::Bool: return literal(value.as_bool());
      case Public::Kind::Int: return literal(value.as_int());
      case Public::Kind::Float: return literal(value.as_float());
      case Public::Kind::String: return literal(value.as_string());
      case Public::Kind::Member: return member(value.as_string(), depth);
      case Public::Kind::Set: return object("set", members(ValueParts::of(value), depth));
      case Public::Kind::FloatSet: return object("set", ranges(value.as_float_set()));
      case Public::Kind::Array: return array(ValueParts::of(value), depth);
      case Public::Kind::Tuple: return list(all(value.elements(), depth));
      case Public::Kind::Record: return record(value, depth);
      case Public::Kind::Annotation: return written(to_string(value));
      case Public::Kind::Variable: break;
    }
    throw UsageError("a variable cannot be data: " + to_string(value));
  }

  template <typename Number>
  Expr number_array(IndexSets index_sets, std::vector<Number> values) {
    if (!is_nested_list(index_sets)) return indexed(index_sets, {}, numbers(std::move(values)));
    if (index_sets.size() == 1) return numbers(std::move(values));
    return rows(index_sets, std::span<const Number>(values), [this](std::span<const Number> row) {
      return numbers(std::vector<Number>(row.begin(), row.end()));
    });
  }

 private:
  /// No type is nested nearly as deep.
  static constexpr int deepest = 1000;

  void require_depth(int depth) {
    if (depth > deepest) throw UsageError("the value is nested too deeply to be data");
    unit_.height = std::max(unit_.height, depth);
  }

  typed::Input finish(typed::SourceKind kind) {
    // No value adds more levels of its own than these.
    unit_.height += 4;
    return {unit_.source, kind, std::make_shared<const syntax::Unit>(std::move(unit_))};
  }

  template <typename Scalar>
  Expr literal(Scalar value) const {
    return {span_, syntax::Literal{std::move(value)}};
  }

  Expr list(syntax::Exprs elements) const {
    return {span_, syntax::ArrayLiteral{{std::ssize(elements)}, std::move(elements)}};
  }

  template <typename Number>
  Expr numbers(std::vector<Number> values) const {
    if (values.empty()) return list({});
    return {span_, syntax::Numbers{{std::ssize(values)},
                                   std::make_shared<const std::vector<Number>>(std::move(values))}};
  }

  Expr object(std::string_view name, Expr value) const {
    return {span_, syntax::Structure{exprs(std::move(value)), {name}}};
  }

  Expr call(std::string_view name, syntax::Exprs arguments) const {
    return {span_, syntax::Call{name, std::move(arguments)}};
  }

  template <typename Range>
  Expr range(const Range& ends) const {
    return call("..", exprs(literal(ends.min), literal(ends.max)));
  }

  /// For what JSON has no form for, such as an annotation.
  Expr written(std::string text) {
    syntax::Unit read = syntax::parse_expression(
        syntax::source_from_bytes(unit_.source->name, std::move(text)), deepest);
    unit_.further_sources.push_back(read.source);
    unit_.height = std::max(unit_.height, read.height);
    return std::move(std::get<syntax::Constraint>(read.items.front().node).condition);
  }

  /// The name is as `show` or a model writes it: `Red`, `'dark blue'`, `Depot(2)`, `to_enum(E,1)`.
  Expr member(std::string_view name, int depth) {
    require_depth(depth);
    if (name.starts_with("to_enum(")) return written(std::string(name));
    const std::size_t open = name.find('(', name.starts_with('\'') ? name.find('\'', 1) : 0);
    if (open == std::string_view::npos || !name.ends_with(')')) return object("e", unquoted(name));
    const std::string_view inner = name.substr(open + 1, name.size() - open - 2);
    Int number = 0;
    const auto read = std::from_chars(inner.data(), inner.data() + inner.size(), number);
    const bool is_number = read.ec == std::errc{} && read.ptr == inner.data() + inner.size();
    Expr argument = is_number ? literal(number) : member(inner, depth + 1);
    return {span_, syntax::Structure{exprs(unquoted(name.substr(0, open)), std::move(argument)),
                                     {"c", "e"}}};
  }

  Expr unquoted(std::string_view name) const {
    const bool is_quoted = name.size() > 2 && name.starts_with('\'') && name.ends_with('\'');
    return literal(std::string(is_quoted ? name.substr(1, name.size() - 2) : name));
  }

  syntax::Exprs all(std::span<const Public> values, int depth) {
    syntax::Exprs trees;
    trees.reserve(values.size());
    for (const Public& value : values) trees.push_back(data(value, depth + 1));
    return trees;
  }

  template <typename Range>
  Expr ranges(const std::vector<Range>& parts) const {
    std::vector<decltype(Range::min)> points;
    syntax::Exprs pairs;
    for (const Range& part : parts) {
      if (part.min == part.max) points.push_back(part.min);
    }
    if (points.size() == parts.size()) return numbers(std::move(points));
    for (const Range& part : parts) pairs.push_back(numbers(std::vector{part.min, part.max}));
    return list(std::move(pairs));
  }

  Expr members(const ValueParts& set, int depth) {
    return set.elements.empty() ? ranges(set.integers->ranges()) : list(all(set.elements, depth));
  }

  Expr record(const Public& value, int depth) {
    syntax::Structure fields{all(value.elements(), depth)};
    for (const std::string& name : value.field_names()) {
      fields.names.emplace_back(unit_.decoded_names.emplace_front(name));
    }
    return {span_, std::move(fields)};
  }

  /// Whether lists inside lists say all that the index sets do.
  static bool is_nested_list(IndexSets index_sets) {
    return std::ranges::all_of(index_sets, [&](nanozinc::IntRange set) {
      return set.min == 1 && (index_sets.size() == 1 || !set.empty());
    });
  }

  template <typename Element, typename MakeRow>
  Expr rows(IndexSets index_sets, std::span<const Element> elements, const MakeRow& make_row) {
    if (index_sets.size() == 1) return make_row(elements);
    const std::size_t length = elements.size() / static_cast<std::size_t>(index_sets[0].size());
    syntax::Exprs parts;
    for (std::size_t first = 0; first < elements.size(); first += length) {
      parts.push_back(rows(index_sets.subspan(1), elements.subspan(first, length), make_row));
    }
    return list(std::move(parts));
  }

  Expr indexed(IndexSets index_sets, const IndexMembers& names, Expr elements) {
    syntax::Exprs arguments;
    for (std::size_t i = 0; i < index_sets.size(); ++i) {
      const bool is_named = i < names.size() && !names[i].empty();
      Expr ends = is_named ? list(exprs(data(names[i].front()), data(names[i].back())))
                           : numbers(std::vector{index_sets[i].min, index_sets[i].max});
      arguments.push_back(list(exprs(std::move(ends))));
    }
    arguments.push_back(std::move(elements));
    return call(syntax::indexed_data, std::move(arguments));
  }

  template <typename Number>
  Expr numbers_in(std::span<const Public> row) const {
    std::vector<Number> values;
    values.reserve(row.size());
    for (const Public& value : row) values.push_back(value.as<Number>());
    return numbers(std::move(values));
  }

  Expr array(const ValueParts& array, int depth) {
    const auto make_row = [&](std::span<const Public> row) {
      const auto all_are = [row](Public::Kind kind) {
        return std::ranges::all_of(row, [kind](const Public& each) { return each.kind() == kind; });
      };
      if (all_are(Public::Kind::Int)) return numbers_in<Int>(row);
      return all_are(Public::Kind::Float) ? numbers_in<double>(row) : list(all(row, depth));
    };
    const std::span<const Public> elements = array.elements;
    if (is_nested_list(array.index_sets)) return rows(array.index_sets, elements, make_row);
    return indexed(array.index_sets, array.index_members, make_row(elements));
  }

  Expr domain(const IntSet& set) const {
    if (set.ranges().size() <= 1)
      return range(set.empty() ? nanozinc::IntRange() : set.ranges()[0]);
    syntax::Exprs parts;
    for (const nanozinc::IntRange& part : set.ranges()) parts.push_back(range(part));
    return call("array_union", exprs(list(std::move(parts))));
  }

  syntax::TypeInst type_of(const NewVariable& variable) const {
    using Kind = NewVariable::Kind;
    syntax::TypeInst type{.kind = syntax::TypeInst::Kind::Expression,
                          .inst = syntax::Inst::Var,
                          .is_set = variable.kind == Kind::Set,
                          .span = span_};
    if (variable.kind == Kind::Bool) {
      type.kind = syntax::TypeInst::Kind::Bool;
    } else if (variable.kind == Kind::Float) {
      type.domain = boxed(range(variable.bounds));
    } else if (!type.is_set && variable.integers == IntSet::range(-unbounded, unbounded)) {
      type.kind = syntax::TypeInst::Kind::Int;
    } else {
      type.domain = boxed(domain(variable.integers));
    }
    return type;
  }

  syntax::Unit unit_;
  Span span_;
};

template <typename MakeValue>
typed::Input assignment_of(std::string_view name, MakeValue make_value) {
  ItemBuilder builder(fmt::format("<value of {}>", name), name);
  Expr value = make_value(builder);
  return std::move(builder).assignment(std::move(value));
}

}  // namespace

typed::Input assignment_item(std::string_view name, const Public& value) {
  return assignment_of(name, [&](ItemBuilder& builder) { return builder.data(value); });
}

typed::Input assignment_item(std::string_view name, IndexSets index_sets,
                             std::vector<Int> numbers) {
  return assignment_of(name, [&](ItemBuilder& builder) {
    return builder.number_array(index_sets, std::move(numbers));
  });
}

typed::Input assignment_item(std::string_view name, IndexSets index_sets,
                             std::vector<double> numbers) {
  return assignment_of(name, [&](ItemBuilder& builder) {
    return builder.number_array(index_sets, std::move(numbers));
  });
}

typed::Input declaration_item(std::string_view name, const NewVariable& variable, bool is_output) {
  return ItemBuilder("<new variable>", name).declaration(variable, is_output);
}

}  // namespace nanozinc::engine
