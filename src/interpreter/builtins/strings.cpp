// Builtins that make and print text.
#include <nanozinc/error.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "interpreter/builtins/tables.hpp"
#include "interpreter/builtins/value_text.hpp"
#include "interpreter/runtime.hpp"
#include "support/stop_poll.hpp"

namespace nanozinc::engine {
namespace {

/// The limit on widths and precisions, beyond which they are surely a slip.
constexpr Int max_width = 1 << 24;

/// What is shown of a value: the variables in it that are fixed are their values.
Value shown(Invocation& call, const Value& value) {
  if (!has_variables(value)) return value;
  ++call.runtime.impure_calls;
  return with_fixed_resolved(call.runtime.store(), value);
}

bool is_finite_integer(const Value& value) {
  return value.is(Kind::Int) && is_finite(value.as_int());
}

/// Enough for any value of type `int`, even for the name of a variable.
constexpr std::size_t room_for_an_integer = 32;

/// Writes a string as it is and an integer as `show` does, and gives the end.
char* write_piece(Invocation& call, const Value& piece, char* at) {
  if (piece.is(Kind::String)) return std::ranges::copy(piece.as_string(), at).out;
  if (is_finite_integer(piece))
    return std::to_chars(at, at + room_for_an_integer, piece.as_int()).ptr;
  return std::ranges::copy(show_text(shown(call, piece)), at).out;
}

Value joined(Invocation& call, std::string_view separator, std::span<const Value> pieces) {
  std::size_t room = separator.size() * pieces.size();
  for (const Value& piece : pieces)
    room += piece.is(Kind::String) ? piece.as_string().size() : room_for_an_integer;
  const auto write = [&](char* at) {
    for (const Value& piece : pieces) {
      if (&piece != pieces.data()) at = std::ranges::copy(separator, at).out;
      at = write_piece(call, piece, at);
    }
    return at;
  };
  // A short text is written here first, so that it takes no more memory than it needs.
  if (std::array<char, 512> draft; room <= draft.size())
    return Value::string({draft.data(), write(draft.data())});
  // The pieces live on beside the result.
  call.runtime.check_memory(2 * room);
  std::string text(room, ' ');
  text.resize(static_cast<std::size_t>(write(text.data()) - text.data()));
  return Value::string(std::move(text));
}

/// Of any number of strings and integers.
Value string_append(Invocation& call) { return joined(call, "", call.arguments); }
Value concat(Invocation& call) { return joined(call, "", call[0].parts()); }
Value join(Invocation& call) { return joined(call, call[0].as_string(), call[1].parts()); }

/// The number of bytes in the first `count` code points.
std::size_t prefix_size(std::string_view text, std::size_t count) {
  std::size_t size = 0;
  for (; size < text.size(); ++size) {
    if (text_length(text.substr(size, 1)) == 1 && count-- == 0) break;
  }
  return size;
}

/// An empty separator splits the text into its characters.
Value string_split(Invocation& call) {
  std::string_view rest = call[0].as_string();
  const std::string& separator = call[1].as_string();
  std::vector<Value> parts;
  StopPoll stop_poll([&] { call.runtime.poll(parts.size() * sizeof(std::string)); });
  while (true) {
    stop_poll.step();
    const std::size_t end = separator.empty() ? prefix_size(rest, 1) : rest.find(separator);
    parts.push_back(Value::string(std::string(rest.substr(0, end))));
    if (end >= rest.size()) return Value::array(std::move(parts));
    rest.remove_prefix(end + separator.size());
  }
}

Value string_length(Invocation& call) {
  return Value::integer(static_cast<Int>(text_length(call[0].as_string())));
}

Int width_of(const Value& width) {
  if (width.as_int() < -max_width || width.as_int() > max_width) {
    throw EvaluationError(fmt::format("the width {} is too great", width.as_int()));
  }
  return width.as_int();
}

Value justify(Invocation& call) {
  return Value::string(justified(call[1].as_string(), width_of(call[0])));
}

/// A value that is shown is the last argument but one, before its description.
Value shown_value(Invocation& call) { return shown(call, call[call.size() - 2]); }

Description shown_type(const Invocation& call) { return Description(call.arguments.back()); }

TextPoll poll_of(const Invocation& call) {
  return [&runtime = call.runtime](std::size_t bytes) { runtime.poll(bytes); };
}

std::string shown_text(const Invocation& call, Notation notation, const Value& value) {
  const Description type = shown_type(call);
  if (is_finite_integer(value) && type.is_int()) return std::to_string(value.as_int());
  return text_in(notation, value, type, poll_of(call));
}

template <Notation notation>
Value show(Invocation& call) {
  return Value::string(shown_text(call, notation, shown_value(call)));
}

template <std::string (*Text)(const Value&, Description, const TextPoll&)>
Value show_aligned(Invocation& call) {
  return Value::string(Text(shown_value(call), shown_type(call), poll_of(call)));
}

Value show_identifier(Invocation& call) {
  return Value::string(identifier_text(call[0].as_string()));
}

std::string fixed_text(double value, int decimals) {
  std::array<char, 64> digits;
  const auto [end, error] =
      std::to_chars(digits.begin(), digits.end(), value, std::chars_format::fixed, decimals);
  // `to_chars` is several times faster, but needs its room beforehand.
  return error == std::errc{} ? std::string(digits.begin(), end)
                              : fmt::format("{:.{}f}", value, decimals);
}

/// (width, [precision,] value, description)
Value format(Invocation& call) {
  constexpr Int all_digits = 17;
  const bool has_precision = call.size() == 4;
  const Int precision = has_precision ? call[1].as_int() : all_digits;
  if (precision < 0 || precision > max_width) {
    throw EvaluationError(fmt::format("the precision {} is not in 0..{}", precision, max_width));
  }
  const Value value = shown_value(call);
  const Description type = shown_type(call);
  std::string text = value.is(Kind::Float)
                         ? fixed_text(value.as_float(), static_cast<int>(precision))
                         : shown_text(call, Notation::Show, value);
  const bool is_number = value.is(Kind::Float) || (value.is(Kind::Int) && !type.is_enum());
  if (has_precision && !is_number) {
    text.resize(prefix_size(text, static_cast<std::size_t>(precision)));
  }
  return Value::string(justified(std::move(text), width_of(call[0])));
}

std::vector<std::string> strings_of(const Value& array) {
  std::vector<std::string> strings;
  for (const Value& string : array.parts()) strings.push_back(string.as_string());
  return strings;
}

Value show2d_indexed(Invocation& call) {
  const auto index_sets = call[2].as_array().index_sets();
  for (const std::size_t dimension : {0U, 1U}) {
    const auto count = static_cast<Int>(call[dimension].parts().size());
    if (count != 0 && count != index_sets[dimension].size()) {
      throw EvaluationError("show2d_indexed needs a name for every row or column, or for none");
    }
  }
  return Value::string(table_text(strings_of(call[0]), strings_of(call[1]), strings_of(call[2]),
                                  static_cast<std::size_t>(index_sets[1].size())));
}

std::string cube_text(const Value& cube, Description type, const TextPoll& poll) {
  if (cube.parts().empty()) return "[| | | |]";
  std::vector<std::string> cells;
  std::size_t width = 0;
  StopPoll stop_poll([&] { poll(cells.size() * sizeof(std::string)); });
  for (const Value& cell : cube.parts()) {
    cells.push_back(text_in(Notation::Show, cell, type.element(), poll));
    width = std::max(width, text_length(cells.back()));
    stop_poll.step();
  }
  const auto index_sets = cube.as_array().index_sets();
  const auto row_size = static_cast<std::size_t>(index_sets[2].size());
  const auto plane_size = static_cast<std::size_t>(index_sets[1].size()) * row_size;
  std::string text = "[| | ";
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (i > 0)
      text += i % plane_size == 0 ? " |,\n\n   | " : i % row_size == 0 ? " |\n     " : ", ";
    text += justified(cells[i], static_cast<Int>(width));
  }
  return text + " | |]\n";
}

Value print(Invocation& call, std::string_view stream) {
  ++call.runtime.impure_calls;
  if (call.runtime.host.trace) call.runtime.host.trace(stream, call.arguments.back().as_string());
  return Value::boolean(true);
}

Value trace(Invocation& call) { return print(call, "stderr"); }
Value trace_stdout(Invocation& call) { return print(call, "stdout"); }
Value trace_to_section(Invocation& call) { return print(call, call[0].as_string()); }

// (section, procedure, argument...)
Value defer_output(Invocation& call) {
  if (call.runtime.is_reading_solution) {
    throw EvaluationError("`output_to_section` cannot be called from the output");
  }
  ++call.runtime.impure_calls;
  call.runtime.deferred_outputs.push_back({call[0].as_string(),
                                           ProcedureId(static_cast<std::size_t>(call[1].as_int())),
                                           {call.arguments.begin() + 2, call.arguments.end()}});
  return Value::boolean(true);
}

Value json_listing(Invocation& call) {
  const auto kind = static_cast<std::size_t>(call[0].as_int());
  if (kind >= call.runtime.json_listings.size()) {
    throw EvaluationError("`outputJSON` and `outputJSONParameters` belong in an output item");
  }
  return Value::string(call.runtime.json_listings[kind]);
}

Value abort_with(Invocation& call) { throw EvaluationError("abort: " + call[0].as_string()); }

constexpr Builtin string_table[] = {
    {"string_append", string_append},
    {"concat", concat},
    {"join", join},
    {"string_split", string_split},
    {"string_length", string_length},
    {"justify", justify},
    {"show", show<Notation::Show>},
    {"show_data", show<Notation::Data>},
    {"show_json", show<Notation::Json>},
    {"show2d", show_aligned<matrix_text>},
    {"show3d", show_aligned<cube_text>},
    {"show2d_indexed", show2d_indexed},
    {"show_identifier", show_identifier},
    {"format", format},
    {"trace", trace},
    {"trace_stdout", trace_stdout},
    {"trace_to_section", trace_to_section},
    {"defer_output", defer_output},
    {"json_listing", json_listing},
    {"abort", abort_with},
};

}  // namespace

BuiltinTable string_builtins() { return string_table; }

}  // namespace nanozinc::engine
