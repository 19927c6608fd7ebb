#include "syntax/item_spellings.hpp"

#include <algorithm>

#include "syntax/lexer.hpp"

namespace nanozinc::engine::syntax {
namespace {

/// These bound the work on a file whose items all differ, as in their comments.
constexpr std::size_t most_branches = 32;
constexpr std::size_t most_forks = 1U << 14U;

}  // namespace

void ItemSpellings::learn(const Match& item, std::span<const Operand> operands) {
  file_ = item.text.file;
  if (forks_.empty()) forks_.emplace_back();
  const std::string_view text = file_->text;
  ForkId fork(0);
  std::uint32_t at = item.text.begin;
  for (const Operand& operand : operands) {
    // In `2x` the integer ends at the letter, but in `0x1` it does not.
    if (is_word_character(text[operand.end])) return;
    fork = extend(fork, text.substr(at, operand.begin - at),
                  operand.integer == Operand::no_integer ? Next::Name : Next::Integer);
    if (!fork.valid()) return;
    at = operand.end;
  }
  fork = extend(fork, text.substr(at, item.text.end - at), Next::End);
  if (!fork.valid()) return;
  forks_[fork.index()] = {.shape = item.shape,
                          .left_margin = item.condition.begin - item.text.begin,
                          .right_margin = item.text.end - item.condition.end};
}

ItemSpellings::ForkId ItemSpellings::extend(ForkId from, std::string_view text, Next next) {
  std::vector<Branch>& branches = forks_[from.index()].branches;
  for (const Branch& branch : branches) {
    if (branch.text == text && branch.next == next) return branch.fork;
  }
  if (branches.size() == most_branches || forks_.size() == most_forks) return {};
  const ForkId added(forks_.size());
  // The longest is tried first, since a name in its text would pass for the operand of a shorter.
  const auto is_shorter = [&](const Branch& branch) { return branch.text.size() < text.size(); };
  branches.insert(std::ranges::find_if(branches, is_shorter), {text, next, added});
  forks_.emplace_back();
  return added;
}

ItemSpellings::Match ItemSpellings::match(std::uint32_t begin,
                                          std::vector<Operand>& operands) const {
  if (forks_.empty()) return {};
  operands.clear();
  const Fork* fork = forks_.data();
  std::uint32_t at = begin;
  while (fork->shape == nullptr) {
    const auto taken = std::ranges::find_if(
        fork->branches, [&](const Branch& branch) { return follow(branch, at, operands); });
    if (taken == fork->branches.end()) return {};
    fork = &forks_[taken->fork.index()];
  }
  return {
      fork->shape, {file_, begin, at}, {file_, begin + fork->left_margin, at - fork->right_margin}};
}

// The text ends in a zero byte, at which each of the loops stops.
bool ItemSpellings::follow(const Branch& branch, std::uint32_t& at,
                           std::vector<Operand>& operands) const {
  if (file_->text.size() - at < branch.text.size()) return false;
  const char* const text = file_->text.data();
  Operand operand{.begin = at};
  for (const char byte : branch.text) {
    if (text[operand.begin++] != byte) return false;
  }
  operand.end = operand.begin;
  if (branch.next == Next::Integer) {
    operand.integer = 0;
    for (; is_digit(text[operand.end]); ++operand.end) {
      if (operand.end - operand.begin == most_operand_digits) return false;
      operand.integer = operand.integer * 10 + (text[operand.end] - '0');
    }
    const std::uint32_t digits = operand.end - operand.begin;
    if (digits == 0 || (digits > 1 && text[operand.begin] == '0')) return false;
  } else if (branch.next == Next::Name) {
    if (!is_letter(text[operand.begin])) return false;
    while (is_word_character(text[operand.end])) ++operand.end;
    const std::string_view name(text + operand.begin, text + operand.end);
    if (is_keyword(name) || name == "assume") return false;
  }
  if (branch.next != Next::End) operands.push_back(operand);
  at = operand.end;
  return true;
}

}  // namespace nanozinc::engine::syntax
