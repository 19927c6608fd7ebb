// What the constants in a column are, given the enums of a model.
#pragma once

#include <optional>
#include <span>

#include "types/definitions.hpp"

namespace nanozinc::engine::typed {

/// The member of an enum that the name stands for, counted in the whole enum, if that is a
/// constant.
std::optional<Member> constant_member(Definitions& definitions, std::string_view name);

/// The members that the names of a column stand for.
struct NamedMembers {
  std::vector<Int> positions;
  std::vector<EnumId> enums;
};
/// Nothing unless each of the identifiers is such a member.
std::optional<NamedMembers> members_named(Definitions& definitions, const syntax::Exprs& names);

/// Nothing unless the names in each column are members of one enum.
std::optional<Type> type_of(const Column& column, std::span<const EnumId> enums);

}  // namespace nanozinc::engine::typed
