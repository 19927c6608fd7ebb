#include <fmt/core.h>
#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "syntax/json_column_reader.hpp"
#include "syntax/json_items.hpp"
#include "syntax/lexer.hpp"
#include "syntax/parse.hpp"
#include "syntax/parser.hpp"

namespace nanozinc::engine::syntax {
namespace {

// Gives RapidJSON the text with the no-break spaces outside strings made plain.
std::string without_no_break_spaces(std::string text) {
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"') in_string = !in_string;
    if (text[at] == '\\') ++at;
    if (!in_string && text.compare(at, 2, "\xC2\xA0") == 0) text.replace(at, 2, "  ");
  }
  return text;
}

// No type is nested nearly as deep, and RapidJSON recurses.
constexpr int deepest_json = 1000;
constexpr std::size_t room_for_a_json_level = 2048;

// Unlike RapidJSON's own stream this one is never copied, so the handler sees where it stands and
// can move it on.
struct TextStream : rapidjson::StringStream {
  using rapidjson::StringStream::StringStream;
};

// The names of the callbacks are RapidJSON's.
class TreeBuilder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, TreeBuilder> {
 public:
  TreeBuilder(const SourceFile& file, Unit& unit, TextStream& stream, int nesting_limit,
              StopPoll& stop_poll)
      : file_(file),
        unit_(unit),
        stream_(stream),
        nesting_limit_(nesting_limit),
        stop_poll_(stop_poll) {}

  /// From now on, a long array that is a member of the outermost object is read as a column.
  void pack_arrays() { packs_arrays_ = nesting_limit_ > JsonColumnReader::deepest; }
  /// The value that is read next becomes an item, as if it were a member of the outermost object.
  void expect_member() { open_.push_back({.names = {""}}); }

  bool Null() { return add({here(), Literal{}}); }
  bool Bool(bool value) {
    stop_poll_.step();
    return (is_in_array() && open_.back().items.add_boolean(value)) ||
           add({here(), Literal{value}});
  }
  bool Int(int value) { return Int64(value); }
  bool Uint(unsigned value) { return Int64(value); }
  bool Uint64(std::uint64_t value) {
    if (value >= INT64_MAX) {
      report_syntax_error(here(), "integer overflow: this number does not fit in 64 bits");
    }
    return Int64(static_cast<std::int64_t>(value));
  }
  bool Int64(std::int64_t value) {
    stop_poll_.step();
    return (is_in_array() && open_.back().items.add_integer(value)) ||
           add({here(), Literal{value}});
  }
  bool Double(double rough) {
    stop_poll_.step();
    // It gets a node of its own, for the error to point at.
    if (std::isnan(rough)) return add({here(3), Literal{rough}});
    const double value = exact_float(rough);
    return (is_in_array() && open_.back().items.add_float(value)) || add({here(), Literal{value}});
  }
  bool String(const char* text, rapidjson::SizeType length, bool) {
    return add({here(length + 2), Literal{std::string(text, length)}});
  }
  bool Key(const char* text, rapidjson::SizeType length, bool) {
    const Span span = here(length + 2);
    std::string_view name = file_.text.substr(span.begin + 1, length);
    if (name != std::string_view(text, length))
      name = unit_.decoded_names.emplace_front(text, length);
    open_.back().names.push_back(name);
    if (open_.size() == 1) key_ = span;
    return true;
  }
  bool StartObject() { return open(false); }
  bool StartArray() { return (packs_arrays_ && open_.size() == 1 && pack_array()) || open(true); }
  bool EndObject(rapidjson::SizeType) {
    Container object = close();
    return open_.empty() ||
           add({object.span, Structure{std::move(object.values), std::move(object.names)}});
  }
  bool EndArray(rapidjson::SizeType) {
    if (packed_) return add(*std::exchange(packed_, std::nullopt));
    Container array = close();
    last_row_length_ = array.items.integer_count();
    return add(array.items.take_array(array.span));
  }

 private:
  struct Container {
    Span span;
    bool is_array = false;
    JsonItems items;
    /// Of an object.
    Exprs values;
    std::vector<std::string_view> names;
  };

  Span here(std::uint32_t length = 1) const {
    const auto end = static_cast<std::uint32_t>(stream_.Tell());
    return {&file_, end - std::min(end, length), end};
  }

  // RapidJSON's own exact mode is not safe on every input, so the text is read once more.
  double exact_float(double rough) const {
    const std::string_view read(stream_.head_, stream_.src_);
    const std::string_view text = read.substr(read.find_last_not_of("0123456789+-.eE") + 1);
    double value = rough;
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value;
  }

  bool is_in_array() const { return !open_.empty() && open_.back().is_array; }

  [[noreturn]] void report_no_object() const {
    report_syntax_error(here(), "JSON data must be an object, with a member for each parameter");
  }

  bool open(bool is_array) {
    if (open_.empty() && is_array) report_no_object();
    if (std::ssize(open_) >= nesting_limit_) report_deep_nesting(here(), nesting_limit_);
    unit_.height = std::max(unit_.height, static_cast<int>(open_.size()));
    open_.push_back({here(), is_array});
    // The rows of a matrix are all as long.
    if (is_array) open_.back().items.expect_integers(std::exchange(last_row_length_, 0));
    return true;
  }

  // RapidJSON goes on at the closing bracket, and takes the array for an empty one.
  bool pack_array() {
    constexpr std::uint32_t shortest_text = 128;
    std::optional<Expr> array = JsonColumnReader(file_, here().begin, stop_poll_).read_array();
    if (!array || array->span.end - array->span.begin < shortest_text) return false;
    stream_.src_ = stream_.head_ + array->span.end - 1;
    unit_.height = std::max(unit_.height, JsonColumnReader::deepest);
    packed_ = std::move(array);
    return true;
  }

  Container close() {
    Container container = std::move(open_.back());
    open_.pop_back();
    container.span.end = here().end;
    return container;
  }

  bool add(Expr value) {
    stop_poll_.step();
    if (open_.empty()) report_no_object();
    Container& parent = open_.back();
    if (open_.size() == 1) {
      unit_.items.push_back({key_, Assignment{parent.names.back(), key_, std::move(value)}});
      return true;
    }
    if (parent.is_array) {
      parent.items.add_tree(std::move(value), parent.span);
    } else {
      parent.values.push_back(std::move(value));
    }
    return true;
  }

  const SourceFile& file_;
  Unit& unit_;
  TextStream& stream_;
  int nesting_limit_;
  StopPoll& stop_poll_;
  std::vector<Container> open_;
  Span key_;
  bool packs_arrays_ = false;
  /// The array whose end comes next.
  std::optional<Expr> packed_;
  std::size_t last_row_length_ = 0;
};

std::string complaint(std::string_view rest, rapidjson::ParseErrorCode code) {
  if (rest.starts_with("“") || rest.starts_with("”")) {
    return "this is a curly quote; write a straight one, \"";
  }
  if (rest.starts_with("```")) return "this is a Markdown fence; keep only the JSON inside it";
  return fmt::format("this is not JSON: {}", GetParseError_En(code));
}

constexpr unsigned json_flags = rapidjson::kParseCommentsFlag |
                                rapidjson::kParseTrailingCommasFlag |
                                rapidjson::kParseNanAndInfFlag;

enum class JsonArrays : std::uint8_t { InFull, Packed };

Unit json_unit(SourcePtr source, int nesting_limit, StopPoll& stop_poll, JsonArrays arrays) {
  Unit unit{std::move(source)};
  const std::string_view text = unit.source->text;
  const bool is_plain = text.find("\xC2\xA0") == std::string::npos;
  const std::string mended = is_plain ? std::string() : without_no_break_spaces(std::string(text));
  TextStream stream(is_plain ? text.data() : mended.c_str());
  TreeBuilder builder(*unit.source, unit, stream, std::min(nesting_limit, deepest_json), stop_poll);
  if (arrays == JsonArrays::Packed) builder.pack_arrays();
  const rapidjson::ParseResult result = with_stack_room(deepest_json * room_for_a_json_level, [&] {
    return rapidjson::Reader().Parse<json_flags>(stream, builder);
  });
  if (result.IsError()) {
    const auto at = static_cast<std::uint32_t>(result.Offset());
    report_syntax_error({unit.source.get(), at, at + 1}, complaint(text.substr(at), result.Code()));
  }
  return unit;
}

}  // namespace

Unit parse_json(SourcePtr source, int nesting_limit, StopPoll stop_poll) {
  return json_unit(std::move(source), nesting_limit, stop_poll, JsonArrays::InFull);
}

Unit parse_json_compactly(SourcePtr source, int nesting_limit, StopPoll stop_poll) {
  return json_unit(std::move(source), nesting_limit, stop_poll, JsonArrays::Packed);
}

// Text that was read as a column has no fault, lies only a few levels deep, and has no escape in a
// key, which the unit would have to keep.
Expr parse_json_in_full(Span text, StopPoll stop_poll) {
  Unit unit;
  TextStream stream(text.file->text.data());
  stream.src_ += text.begin;
  TreeBuilder builder(*text.file, unit, stream, deepest_json, stop_poll);
  builder.expect_member();
  rapidjson::Reader().Parse<json_flags | rapidjson::kParseStopWhenDoneFlag>(stream, builder);
  return std::move(std::get<Assignment>(unit.items.at(0).node).value);
}

}  // namespace nanozinc::engine::syntax
