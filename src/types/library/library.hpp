#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "syntax/tree.hpp"
#include "types/library/library_index.hpp"

namespace nanozinc::engine::typed {

struct Signature;

/// The embedded items that have been asked for, parsed. No model bears on them, so they outlast
/// every rollback.
class Library {
 public:
  struct Entry {
    /// A function's body is left out, since most are builtins or only weighed by their types.
    std::shared_ptr<const syntax::Item> item;
    /// Of a function, once it is known.
    std::shared_ptr<const Signature> signature;
  };

  /// The items of that name in all files. This parses nothing.
  static std::span<const LibraryItem> find(std::string_view name);
  static std::optional<LibraryFileId> find_file(std::string_view include_name);

  /// It stays where it is.
  Entry& parsed(const LibraryItem& item);
  const syntax::Expr& body_of(const syntax::Function& function);

 private:
  const SourceFile& source(LibraryFileId file);

  /// By the start of the item's text, since an enum is listed under several names.
  std::unordered_map<const char*, Entry> entries_;
  std::unordered_map<const syntax::Function*, std::shared_ptr<const syntax::Expr>> bodies_;
  std::unordered_map<std::uint32_t, SourcePtr> sources_;
};

inline const LibraryFile& library_file(LibraryFileId file) { return library_files()[file.index()]; }

}  // namespace nanozinc::engine::typed
