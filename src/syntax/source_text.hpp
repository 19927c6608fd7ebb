// Source files from what people save: any usual encoding, any line ends.
#pragma once

#include <string>

#include "support/source.hpp"

namespace nanozinc::engine::syntax {

/// Takes UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. A no-break space stays,
/// since a string may mean it; the readers take it for a space elsewhere.
SourcePtr source_from_bytes(std::string name, std::string bytes);

/// Throws a FileError that gives the reason.
SourcePtr source_from_file(const std::string& path);
/// Absolute and without links; the path itself if there is no such file.
std::string canonical_path(const std::string& path);

}  // namespace nanozinc::engine::syntax
