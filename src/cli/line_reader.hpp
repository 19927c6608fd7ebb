// Lines of standard input, with editing and history on a terminal.
#pragma once

#include <memory>
#include <optional>
#include <string>

namespace nanozinc::cli {

class LineReader {
 public:
  LineReader();
  ~LineReader();

  bool is_terminal() const { return editor_ != nullptr; }
  /// Without its line end; nothing at the end of the input. Ctrl-C makes it empty. The prompt is
  /// shown only on a terminal.
  std::optional<std::string> read(const std::string& prompt);

 private:
  struct Editor;
  std::unique_ptr<Editor> editor_;
};

}  // namespace nanozinc::cli
