#include "types/library/library.hpp"

#include <algorithm>

#include "syntax/parse.hpp"

namespace nanozinc::engine::typed {
namespace {

std::shared_ptr<const syntax::Item> parse_head(const LibraryItem& row, const SourceFile& file) {
  syntax::Item item = syntax::parse_item({&file, row.begin, row.head_end});
  item.span.end = row.end;
  if (row.head_end != row.end)
    std::get<syntax::Function>(item.node).definition = {&file, row.head_end, row.end};
  return std::make_shared<const syntax::Item>(std::move(item));
}

}  // namespace

std::span<const LibraryItem> Library::find(std::string_view name) {
  const std::span<const NameSlot> slots = library_name_slots();
  for (std::size_t place = hash_of_name(name);; ++place) {
    const NameSlot slot = slots[place & (slots.size() - 1)];
    const auto items = library_items().subspan(slot.first, slot.count);
    if (items.empty() || items.front().name.text() == name) return items;
  }
}

std::optional<LibraryFileId> Library::find_file(std::string_view include_name) {
  const auto name_of = [](const IncludeName& row) { return row.name.text(); };
  const std::span<const IncludeName> rows = library_include_names();
  const auto found = std::ranges::lower_bound(rows, include_name, {}, name_of);
  if (found == rows.end() || name_of(*found) != include_name) return std::nullopt;
  return found->file;
}

Library::Entry& Library::parsed(const LibraryItem& item) {
  Entry& entry = entries_[&library_file(item.file).text[item.begin]];
  if (!entry.item) entry.item = parse_head(item, source(item.file));
  return entry;
}

const syntax::Expr& Library::body_of(const syntax::Function& function) {
  std::shared_ptr<const syntax::Expr>& body = bodies_[&function];
  if (!body) body = std::make_shared<const syntax::Expr>(syntax::parse_body(function));
  return *body;
}

const SourceFile& Library::source(LibraryFileId file) {
  SourcePtr& source = sources_[file.index()];
  if (!source) {
    const LibraryFile& embedded = library_file(file);
    source = std::make_shared<const SourceFile>(
        SourceFile{"<library>/" + std::string(embedded.path), embedded.text, true});
  }
  return *source;
}

}  // namespace nanozinc::engine::typed
