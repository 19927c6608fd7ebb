// Long array literals that repeat a few words, each of which is checked once.
#include <algorithm>
#include <numeric>

#include "support/page_advice.hpp"
#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {
namespace {

template <typename Item>
std::vector<Item> picked(const syntax::Words& words, const std::vector<Item>& choices) {
  std::vector<Item> elements;
  reserve_large(elements, words.picks.size());
  for (const std::uint32_t pick : words.picks) elements.push_back(choices[pick]);
  return elements;
}

/// Empty unless all are constants of that kind.
template <typename Kind>
std::vector<Int> numbers_of(const Exprs& meanings) {
  std::vector<Int> numbers;
  for (const ExprPtr& meaning : meanings) {
    const auto* constant = meaning->as<Constant>();
    const Kind* number = constant != nullptr ? std::get_if<Kind>(&constant->value) : nullptr;
    if (number == nullptr) return {};
    numbers.push_back(*number);
  }
  return numbers;
}

ExprPtr number_array(const syntax::Words& words, const std::vector<Int>& choices, Type type,
                     Span span) {
  auto numbers = std::make_shared<const std::vector<Int>>(picked(words, choices));
  return make(std::move(type), span, NumberArray{words.lengths, std::move(numbers)});
}

bool is_new_variable(const ExprPtr& meaning) {
  return meaning->as<Anonymous>() != nullptr && meaning->type.is_var;
}

bool is_plain_parameter(const ExprPtr& meaning) {
  return !meaning->type.is_var && !is_structure(meaning->type) &&
         (meaning->as<GlobalRef>() != nullptr || meaning->as<Constant>() != nullptr);
}

}  // namespace

ExprPtr ExpressionChecker::check(const syntax::Words& words, Span span) {
  const ExprPtr distinct = array(with_plain_blanks(check_all(words.distinct)), span);
  const Exprs& meanings = distinct->as<ArrayLiteral>()->elements;
  Type type = array_of(held_element(distinct->type), Dimensions(words.lengths.size()));
  if (const std::vector<Int> integers = numbers_of<Int>(meanings); !integers.empty())
    return number_array(words, integers, std::move(type), span);
  if (const std::vector<Int> truths = numbers_of<bool>(meanings); !truths.empty()) {
    Column column{
        .kind = Column::Kind::Bool, .size = words.picks.size(), .numbers = picked(words, truths)};
    return make_table(scalar(Base::Bool),
                      {words.lengths, std::make_shared<const Column>(std::move(column))}, span);
  }
  const auto parameters = std::ranges::count_if(meanings, is_plain_parameter);
  if (parameters > 0 &&
      parameters + std::ranges::count_if(meanings, is_new_variable) == std::ssize(meanings))
    return looked_up(words, meanings, type, span);
  return make(std::move(type), span, ArrayLiteral{words.lengths, picked(words, meanings)});
}

ExprPtr ExpressionChecker::looked_up(const syntax::Words& words, Exprs meanings, const Type& type,
                                     Span span) {
  std::vector<Int> places(meanings.size());
  std::iota(places.begin(), places.end(), 1);
  // Each `_` is a variable of its own, so it has the place 0 and is not looked up.
  ExprPtr blank;
  if (const auto found = std::ranges::find_if(meanings, is_new_variable); found != meanings.end()) {
    blank = std::exchange(*found, *std::ranges::find_if(meanings, is_plain_parameter));
    places.begin()[found - meanings.begin()] = 0;
  }
  const Type element = held_element(type);
  Temporaries temporaries;
  const ExprPtr choices =
      share(make_array(as_par(element), std::move(meanings), span), temporaries);
  const auto look_up = [&](const ExprPtr& place) {
    ExprPtr value = make(as_par(element), span, ArrayAccess{choices, {place}});
    if (!blank) return value;
    ExprPtr is_blank = make_builtin("eq", scalar(Base::Bool), {place, make_int(0, span)}, span);
    return make(element, span, Conditional{std::move(is_blank), blank, std::move(value)});
  };
  const Type of_places = array_of(scalar(Base::Int), type.dimensions);
  ExprPtr values = mapped(number_array(words, places, of_places, span), look_up);
  return with(std::move(temporaries), std::move(values));
}

}  // namespace nanozinc::engine::typed
