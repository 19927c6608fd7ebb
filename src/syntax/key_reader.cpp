#include "syntax/key_reader.hpp"

namespace nanozinc::engine::syntax {

bool KeyReader::is_at_keys(int count) const {
  Lexer ahead = lexer_;
  ColumnReader reader(ahead);
  Column keys;
  for (; count > 0; --count) {
    if (!reader.read_element(keys) || !ahead.accept(':')) return false;
  }
  return true;
}

bool KeyReader::read_header() {
  if (layout_ == Layout::Layers || !is_at_keys(1)) return true;
  if (layout_ == Layout::Rows && is_at_keys(2)) {
    while (!lexer_.accept('|')) {
      if (!read_key(keys_[1])) return false;
    }
    if (!is_at_keys(1)) return true;
  }
  due_ = layout_ == Layout::Rows ? Due::AtEachRow : Due::AtEachElement;
  return true;
}

bool KeyReader::read_due_key(Int elements) {
  // The second element of a list tells whether only the first has a key.
  if (elements == 1 && !is_at_keys(1)) {
    due_ = Due::Never;
    return true;
  }
  return read_key(keys_[0]);
}

std::vector<std::shared_ptr<const Column>> KeyReader::take() {
  if (keys_[0].size == 0 && keys_[1].size == 0) return {};
  std::vector<std::shared_ptr<const Column>> taken(layout_ == Layout::Rows ? 2 : 1);
  for (std::size_t i = 0; i < taken.size(); ++i) {
    if (keys_[i].size > 0) taken[i] = std::make_shared<const Column>(std::move(keys_[i]));
  }
  return taken;
}

}  // namespace nanozinc::engine::syntax
