// Long arrays of constants, which go to the interpreter as columns. Whatever is unusual about one,
// every fault too, is left to the checker's usual way, element by element.
#include <algorithm>
#include <cmath>

#include "syntax/parse.hpp"
#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {
namespace {

using Held = Column::Kind;

// Nothing unless the names in each column are members of one enum.
std::optional<Type> type_of(const Column& column, std::span<const EnumId> enums) {
  std::vector<Field> parts;
  for (std::size_t i = 0; i < column.parts.size(); ++i) {
    std::optional<Type> part = type_of(column.parts[i], enums);
    if (!part) return std::nullopt;
    parts.push_back({column.field_names.empty() ? "" : column.field_names[i], std::move(*part)});
  }
  const auto enum_of = [enums](Int name) { return enums[static_cast<std::size_t>(name)]; };
  Type type;
  switch (column.kind) {
    case Held::Nothing: break;
    case Held::Bool: type = scalar(Base::Bool); break;
    case Held::Int: type = scalar(Base::Int); break;
    case Held::Float: type = scalar(Base::Float); break;
    case Held::String: type = scalar(Base::String); break;
    case Held::Name:
      type = scalar(Base::Int, enum_of(column.numbers[0]));
      for (const Int name : column.numbers) {
        if (enum_of(name) != type.enum_id) return std::nullopt;
      }
      break;
    case Held::Set: type = set_of(std::move(parts[0].type)); break;
    case Held::List: return array_of(std::move(parts[0].type));
    case Held::Tuple:
      type =
          structure_of(column.field_names.empty() ? Base::Tuple : Base::Record, std::move(parts));
  }
  type.is_opt = !column.absences.empty();
  return type;
}

// The member of an enum that the name stands for, counted in the whole enum, if that is a constant.
std::optional<Member> constant_member(Definitions& definitions, std::string_view name) {
  const auto meaning = definitions.find_identifier(name, Viewpoint::Model);
  const Member* member = meaning ? std::get_if<Member>(&*meaning) : nullptr;
  if (member == nullptr) return std::nullopt;
  if (member->part == 0) return *member;
  const auto* offset = definitions.enum_part(member->enum_id, member->part).offset->as<Constant>();
  if (offset == nullptr) return std::nullopt;
  return Member{member->enum_id, 0, checked_add(std::get<Int>(offset->value), member->position)};
}

class JsonPacker {
 public:
  explicit JsonPacker(Definitions& definitions) : definitions_(definitions) {}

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
    const auto member = name ? constant_member(definitions_, *name) : std::nullopt;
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
    const bool is_from_one = domain.index_sets.empty() || !domain.index_sets[0];
    if (!is_json_list(text) || type.dimensions.size() != 1 || type.dimensions[0].valid() ||
        !is_from_one || holds_arrays(type) || !column.become(Held::List)) {
      return false;
    }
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
      return add(item, fields[i].type, domain.fields.empty() ? any_domain_ : domain.fields[i],
                 column.parts[i]);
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
  const Domain any_domain_;
};

}  // namespace

ExprPtr ExpressionChecker::check(const syntax::Constants& constants, Span span) {
  ConstantTable table{constants.lengths, constants.elements};
  std::vector<EnumId> enums;
  for (const syntax::Expr& text : constants.names) {
    const std::string_view name = text.as<syntax::Identifier>()->name;
    const auto member = find_local(name) ? std::nullopt : constant_member(definitions_, name);
    if (!member) break;
    table.members.push_back(member->position);
    enums.push_back(member->enum_id);
  }
  const bool is_usual =
      enums.size() == constants.names.size() && viewpoint_at(span) == Viewpoint::Model &&
      !overloads_in_model("..", Viewpoint::Model) && !overloads_in_model("union", Viewpoint::Model);
  std::optional<Type> element = is_usual ? type_of(*table.elements, enums) : std::nullopt;
  if (!element) return check(syntax::parse_in_full(span));
  return make_table(bounded(std::move(*element), span), std::move(table), span);
}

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

}  // namespace nanozinc::engine::typed
