// Writes a long text on two threads.
#pragma once

#include <functional>
#include <string_view>

#include "store/flatzinc/text_buffer.hpp"

namespace nanozinc::engine {

/// It may run on either thread, and twice for one piece.
using WritePiece = std::function<void(std::size_t piece, TextBuffer& out)>;

/// A second thread writes some pieces ahead, if there are enough and a core is there for it. The
/// sink gets them in order on the caller's thread, which also meets any exception.
void write_pieces(std::size_t count, const WritePiece& write_piece,
                  const std::function<void(std::string_view)>& sink);

}  // namespace nanozinc::engine
