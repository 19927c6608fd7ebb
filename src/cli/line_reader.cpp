#include "line_reader.hpp"

#include <histedit.h>
#include <unistd.h>

#include <clocale>
#include <cstdio>

#include "signals.hpp"

namespace nanozinc::cli {

struct LineReader::Editor {
  static constexpr int remembered_lines = 1000;

  Editor() {
    HistEvent event;
    history(past.get(), &event, H_SETSIZE, remembered_lines);
    el_set(line.get(), EL_HIST, history, past.get());
    el_set(line.get(), EL_EDITOR, "emacs");
    el_set(line.get(), EL_SIGNAL, 1);
    el_set(line.get(), EL_CLIENTDATA, this);
    el_set(line.get(), EL_PROMPT, &prompt_of);
    el_source(line.get(), nullptr);
  }

  static char* prompt_of(EditLine* line) {
    Editor* editor = nullptr;
    el_get(line, EL_CLIENTDATA, &editor);
    return editor->prompt.data();
  }

  std::optional<std::string> read() {
    int length = 0;
    const char* text = el_gets(line.get(), &length);
    if (text == nullptr) {
      std::fputs("\n", stdout);
      return stop_is_requested() ? std::optional<std::string>("") : std::nullopt;
    }
    HistEvent event;
    if (length > 1) history(past.get(), &event, H_ENTER, text);
    return text;
  }

  std::unique_ptr<History, decltype(&history_end)> past{history_init(), history_end};
  std::unique_ptr<EditLine, decltype(&el_end)> line{el_init("nanozinc", stdin, stdout, stderr),
                                                    el_end};
  std::string prompt;
};

namespace {

std::optional<std::string> read_plain() {
  std::string text;
  for (int byte = 0; byte != '\n' && (byte = getc_unlocked(stdin)) != EOF;) {
    text += static_cast<char>(byte);
  }
  return text.empty() ? std::nullopt : std::optional(std::move(text));
}

}  // namespace

LineReader::LineReader() {
  if (isatty(STDIN_FILENO) == 0) return;
  // The editor takes the terminal's encoding from the locale.
  std::setlocale(LC_CTYPE, "");
  editor_ = std::make_unique<Editor>();
}

LineReader::~LineReader() = default;

std::optional<std::string> LineReader::read(const std::string& prompt) {
  if (editor_) editor_->prompt = prompt;
  std::optional<std::string> text = editor_ ? editor_->read() : read_plain();
  while (text && (text->ends_with('\n') || text->ends_with('\r'))) text->pop_back();
  return text;
}

}  // namespace nanozinc::cli
