// A model checks only the library functions that it reaches, so this reaches them all.
#include <gtest/gtest.h>

#include <random>

#include "syntax/source_text.hpp"
#include "types/expression_checker.hpp"
#include "types/items/batch.hpp"

namespace nanozinc::engine::typed {
namespace {

Symbols with_file_included(const LibraryFile& file) {
  Symbols symbols;
  std::string text = "var 1..2: x; solve minimize x;";
  if (file.reach == Reach::Included) text += "include \"" + std::string(file.path) + "\";";
  const Input input{syntax::source_from_bytes("<test>", text)};
  check_batch(symbols, {&input, 1});
  return symbols;
}

// Type-inst variables stand for integers.
void check_item(Symbols symbols, const LibraryItem& item) {
  Definitions definitions(symbols);
  definitions.find_identifier(item.name.text(), Viewpoint::Library);
  for (const Overload& overload : definitions.overloads(item.name.text(), Viewpoint::Library)) {
    const Span name = overload.text->span;
    if (name.begin < item.begin || name.begin >= item.end ||
        !name.file->name.ends_with(library_file(item.file).path)) {
      continue;
    }
    definitions.instance(overload, integer_bindings(*overload.signature), {});
  }
  definitions.finish();
}

TEST(Library, EveryItemIsWellTyped) {
  std::size_t checked = 0;
  for (const LibraryFile& file : library_files()) {
    const Symbols symbols = with_file_included(file);
    for (const LibraryItem& item : library_items()) {
      if (&library_file(item.file) != &file) continue;
      try {
        check_item(symbols, item);
        ++checked;
      } catch (const Error& error) {
        ADD_FAILURE() << item.name.text() << " in " << file.path << ":\n" << error.what();
      }
    }
  }
  EXPECT_EQ(checked, library_items().size());
}

// Of every kind, but for those of which an outline says nothing.
std::vector<Type> argument_types() {
  std::vector<Type> types;
  for (const Type& member : {scalar(Base::Bool), scalar(Base::Int), scalar(Base::Int, EnumId(0)),
                             scalar(Base::Float), scalar(Base::String), scalar(Base::Annotation)}) {
    std::vector<Type> elements{member, as_optional(member)};
    if (member.base <= Base::Float) elements.push_back(set_of(member));
    for (const Type& element : elements) {
      for (const Type& type : {element, as_var(element)}) {
        types.insert(types.end(), {type, array_of(type), array_of(type, Dimensions(2))});
      }
    }
  }
  return types;
}

TEST(Library, NoOutlineHidesAnOverloadThatFitsBetter) {
  const std::vector<Type> types = argument_types();
  std::mt19937 random(1);
  std::size_t fits = 0;
  Symbols symbols;
  Definitions definitions(symbols);
  for (const LibraryItem& item : library_items()) {
    if (item.arity == 0 || library_file(item.file).reach == Reach::Included) continue;
    const auto& text = *symbols.library.parsed(item).item->as<syntax::Function>();
    const Signature signature = ExpressionChecker(definitions, Mode::Function).signature(text);
    const auto expect_bound = [&](const std::vector<const Type*>& arguments) {
      const std::optional<Fit> found = fit(signature, arguments, EnumRule::Lenient);
      int least = 0;
      for (std::size_t i = 0; found && i < item.arity; ++i) {
        if (arguments[i] != nullptr)
          least += least_cost(*arguments[i], item.parameters()[i]).value_or(found->cost + 1);
      }
      EXPECT_LE(least, found ? found->cost : 0) << text.name << " at " << item.begin;
      fits += found ? 1 : 0;
      return found.has_value();
    };
    // Each argument alone, and then those that fit alone together.
    std::vector<std::vector<const Type*>> fitting(item.arity, {nullptr});
    for (std::size_t i = 0; i < item.arity; ++i) {
      std::vector<const Type*> arguments(item.arity);
      for (const Type& type : types) {
        arguments[i] = &type;
        if (expect_bound(arguments)) fitting[i].push_back(&type);
      }
    }
    for (int round = 0; round < 100; ++round) {
      std::vector<const Type*> arguments;
      for (const auto& choices : fitting) arguments.push_back(choices[random() % choices.size()]);
      expect_bound(arguments);
    }
  }
  EXPECT_GT(fits, 10'000U);
}

TEST(Library, FindsEachNameAndNoOther) {
  for (const LibraryItem& item : library_items()) {
    const std::span<const LibraryItem> found = Library::find(item.name.text());
    EXPECT_TRUE(&item >= found.data() && &item < found.data() + found.size()) << item.name.text();
    EXPECT_TRUE(Library::find(std::string(item.name.text()) + " ").empty());
  }
}

}  // namespace
}  // namespace nanozinc::engine::typed
