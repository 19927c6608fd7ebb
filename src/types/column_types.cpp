#include "types/column_types.hpp"

#include "types/type_rules.hpp"

namespace nanozinc::engine::typed {

std::optional<Member> constant_member(Definitions& definitions, std::string_view name) {
  const auto meaning = definitions.find_identifier(name, Viewpoint::Model);
  const Member* member = meaning ? std::get_if<Member>(&*meaning) : nullptr;
  if (member == nullptr) return std::nullopt;
  const ExprPtr value = definitions.member_value(*member, {});
  const auto* position = value->as<Constant>();
  if (position == nullptr) return std::nullopt;
  return Member{member->enum_id, 0, std::get<Int>(position->value)};
}

std::optional<NamedMembers> members_named(Definitions& definitions, const syntax::Exprs& names) {
  NamedMembers members;
  for (const syntax::Expr& name : names) {
    const auto member = constant_member(definitions, name.as<syntax::Identifier>()->name);
    if (!member) return std::nullopt;
    members.positions.push_back(member->position);
    members.enums.push_back(member->enum_id);
  }
  return members;
}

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
    case Column::Kind::Nothing: break;
    case Column::Kind::Bool: type = scalar(Base::Bool); break;
    case Column::Kind::Int: type = scalar(Base::Int); break;
    case Column::Kind::Float: type = scalar(Base::Float); break;
    case Column::Kind::String: type = scalar(Base::String); break;
    case Column::Kind::Name:
      type = scalar(Base::Int, enum_of(column.numbers[0]));
      for (const Int name : column.numbers) {
        if (enum_of(name) != type.enum_id) return std::nullopt;
      }
      break;
    case Column::Kind::Set: type = set_of(std::move(parts[0].type)); break;
    case Column::Kind::List: return array_of(std::move(parts[0].type));
    case Column::Kind::Tuple:
      type =
          structure_of(column.field_names.empty() ? Base::Tuple : Base::Record, std::move(parts));
  }
  type.is_opt = !column.absences.empty();
  return type;
}

}  // namespace nanozinc::engine::typed
