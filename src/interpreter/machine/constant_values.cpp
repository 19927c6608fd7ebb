#include "interpreter/machine/constant_values.hpp"

#include "support/page_advice.hpp"

namespace nanozinc::engine {
namespace {

/// Gives the values of a column one after another.
class ColumnCursor {
 public:
  ColumnCursor(const Column& column, std::span<const Int> members)
      : column_(column), members_(members) {
    for (const Column& part : column.parts) parts_.emplace_back(part, members);
  }

  std::vector<Value> take(std::size_t count) {
    std::vector<Value> values;
    reserve_large(values, count);
    if (column_.kind == Column::Kind::Int) {
      append(values, count, [this] { return Value::integer(column_.numbers[present_++]); });
    } else {
      append(values, count, [this] { return next_present(); });
    }
    return values;
  }

 private:
  template <typename Next>
  [[gnu::flatten]] void append(std::vector<Value>& values, std::size_t count, Next next_value) {
    for (; count > 0; --count) values.push_back(passes_absence() ? Value::absent() : next_value());
  }

  bool passes_absence() {
    const bool is_absent =
        absent_ < column_.absences.size() && column_.absences[absent_] == absent_ + present_;
    absent_ += is_absent ? 1 : 0;
    return is_absent;
  }

  Value next() { return passes_absence() ? Value::absent() : next_present(); }

  [[gnu::noinline]] Value next_present() {
    switch (column_.kind) {
      case Column::Kind::Bool: return Value::boolean(next_integer() != 0);
      case Column::Kind::Float: return Value::real(column_.floats[present_++]);
      case Column::Kind::String: {
        const std::size_t start = run_end_;
        return Value::string(column_.text.substr(start, next_run_length()));
      }
      case Column::Kind::Set: return next_set();
      case Column::Kind::List: return Value::array(parts_[0].take(next_run_length()));
      case Column::Kind::Tuple: return next_tuple();
      default: return Value::integer(next_integer());
    }
  }

  Int next_integer() {
    const Int number = column_.numbers[present_++];
    return column_.kind == Column::Kind::Name ? members_[static_cast<std::size_t>(number)] : number;
  }

  std::size_t next_run_length() {
    const std::size_t start = std::exchange(run_end_, static_cast<std::size_t>(next_integer()));
    return run_end_ - start;
  }

  Value next_set() {
    ranges_.resize(next_run_length() / 2);
    for (IntRange& range : ranges_) range = {parts_[0].next_integer(), parts_[0].next_integer()};
    return Value::set(IntRangeSet::of_ranges_in(ranges_));
  }

  Value next_tuple() {
    ++present_;
    std::vector<Value> fields;
    fields.reserve(parts_.size());
    for (ColumnCursor& part : parts_) fields.push_back(part.next());
    return Value::tuple(std::move(fields));
  }

  const Column& column_;
  std::span<const Int> members_;
  std::vector<ColumnCursor> parts_;
  std::size_t present_ = 0;
  std::size_t absent_ = 0;
  std::size_t run_end_ = 0;
  std::vector<IntRange> ranges_;
};

Value array_with_lengths(std::span<const Int> lengths, std::vector<Value> elements) {
  std::vector<IntRange> index_sets;
  for (const Int length : lengths) index_sets.push_back({1, length});
  return Value::array(index_sets, std::move(elements));
}

struct ConstantValue {
  Value operator()(std::monostate /*none*/) const { return {}; }
  Value operator()(AbsentConstant /*absent*/) const { return Value::absent(); }
  Value operator()(bool value) const { return Value::boolean(value); }
  Value operator()(Int value) const { return Value::integer(value); }
  Value operator()(double value) const { return Value::real(value); }
  Value operator()(const std::string& text) const { return Value::string(text); }
  Value operator()(const NumberTable& table) const {
    std::vector<Value> elements;
    std::visit(
        [&](const auto& numbers) {
          reserve_large(elements, numbers->size());
          for (const auto number : *numbers) elements.emplace_back((*this)(number));
        },
        table.numbers);
    return array_with_lengths(table.lengths, std::move(elements));
  }
  Value operator()(const std::shared_ptr<const ConstantTable>& table) const {
    const Column& elements = *table->elements;
    return array_with_lengths(table->lengths,
                              ColumnCursor(elements, table->members).take(elements.size));
  }
};

}  // namespace

Value value_of(const CodeConstant& constant) { return std::visit(ConstantValue{}, constant); }

}  // namespace nanozinc::engine
