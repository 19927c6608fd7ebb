#include "types/items/batch.hpp"

#include <fmt/core.h>

#include <sys/stat.h>
#include <algorithm>

#include "syntax/parse.hpp"
#include "syntax/source_text.hpp"
#include "types/expression_checker.hpp"
#include "types/items/constraint_marks.hpp"
#include "types/items/repetitions.hpp"

namespace nanozinc::engine::typed {
namespace {

struct LoadedItem {
  const syntax::Item* item = nullptr;
  SourceKind kind = SourceKind::Model;
  bool is_from_include_directory = false;
  /// The item again, if it is this batch's own. Nothing needs a constraint once it is checked.
  syntax::Item* disposable = nullptr;
};

bool is_file(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && !S_ISDIR(status.st_mode);
}

// Gathers the items of a file, and then those of the files that it includes.
class Loader {
 public:
  explicit Loader(Symbols& symbols) : symbols_(symbols) {}

  std::vector<LoadedItem> load(std::span<const Input> inputs) {
    for (const Input& input : inputs) {
      if (input.kind == SourceKind::Model) is_first_visit(input.source->name);
    }
    for (const Input& input : inputs) {
      read(input, false);
      while (!includes_.empty()) {
        const LoadedItem next = includes_.back();
        includes_.pop_back();
        include(next);
      }
    }
    return std::move(items_);
  }
  bool has_met_include() const { return has_met_include_; }

 private:
  bool is_first_visit(const std::string& path) {
    if (path.starts_with('<')) return true;
    const auto& read_file = symbols_.options.read_file;
    const std::string canonical = read_file ? read_file(path).value_or(FileContents{}).identity
                                            : syntax::canonical_path(path);
    if (symbols_.included_paths.find(canonical) != nullptr) return false;
    symbols_.included_paths.set(canonical, true);
    return true;
  }

  void read(const Input& input, bool is_from_include_directory) {
    if (input.items) {
      for (const syntax::Item& item : symbols_.add_unit(input.items).items) {
        items_.push_back({&item, input.kind});
      }
      return;
    }
    auto parse =
        input.kind == SourceKind::Json ? syntax::parse_json_compactly : syntax::parse_compactly;
    if (input.kind == SourceKind::Model && symbols_.options.marks_constraints) {
      parse = syntax::parse_items;
    }
    const auto unit = std::make_shared<syntax::Unit>(
        parse(input.source, symbols_.options.nesting_limit, symbols_.stop_poll));
    if (symbols_.options.marks_constraints) mark_constraints(*unit);
    symbols_.add_unit(unit);
    std::vector<LoadedItem> includes;
    if (items_.empty()) items_.reserve(unit->items.size());
    for (syntax::Item& item : unit->items) {
      if (input.kind == SourceKind::Dzn && !item.as<syntax::Assignment>()) {
        throw SyntaxError("a data file may hold only assignments; put this in a .mzn file",
                          locate(item.span));
      }
      (item.as<syntax::Include>() ? includes : items_)
          .push_back({&item, input.kind, is_from_include_directory, &item});
    }
    includes_.insert(includes_.end(), includes.rbegin(), includes.rend());
  }

  bool include_path(const std::string& path, bool is_from_include_directory) {
    const auto& read_file = symbols_.options.read_file;
    if (read_file ? !read_file(path) : !is_file(path)) return false;
    if (is_first_visit(path))
      read({model_source(path, symbols_.options)}, is_from_include_directory);
    return true;
  }

  void include(const LoadedItem& loaded) {
    has_met_include_ = true;
    const std::string& name = loaded.item->as<syntax::Include>()->file;
    if (!name.starts_with('/')) {
      for (const std::string& directory : symbols_.options.include_directories) {
        if (include_path(fmt::format("{}/{}", directory, name), true)) return;
      }
      if (const auto file = Library::find_file(name)) return include_embedded(*file);
      const std::string& includer = loaded.item->span.file->name;
      const std::string beside = includer.substr(0, includer.rfind('/') + 1) + name;
      if (include_path(beside, loaded.is_from_include_directory)) return;
    }
    if (include_path(name, loaded.is_from_include_directory)) return;
    const std::string& solver_library = symbols_.options.solver_library;
    if (!solver_library.empty() && include_path(solver_library + '/' + name, true)) return;
    throw FileError(fmt::format("cannot find '{}' in the include directories, in the library, or "
                                "beside this file",
                                name),
                    locate(loaded.item->span));
  }

  void include_embedded(LibraryFileId file) {
    if (symbols_.included_files.find(file.index()) != nullptr) return;
    for (const LibraryItem& item : Library::find("")) {
      if (item.file == file) items_.push_back({symbols_.library.parsed(item).item.get()});
    }
    // The file is marked twice: first to end cycles, and then to rank above what it includes.
    symbols_.included_files.set(file.index(), 0);
    for (const LibraryFileId included : library_file(file).includes) include_embedded(included);
    if (library_file(file).reach == Reach::Included) {
      symbols_.included_files.set(file.index(), ++symbols_.library_version);
    }
  }

  Symbols& symbols_;
  std::vector<LoadedItem> items_;
  std::vector<LoadedItem> includes_;
  bool has_met_include_ = false;
};

void declare(Definitions& definitions, const LoadedItem& loaded) {
  const syntax::Item& item = *loaded.item;
  if (const auto* declaration = item.as<syntax::Declaration>()) definitions.declare(*declaration);
  if (const auto* enumeration = item.as<syntax::Enum>()) definitions.declare(*enumeration);
  if (const auto* alias = item.as<syntax::Alias>()) definitions.declare(*alias);
  if (const auto* function = item.as<syntax::Function>()) {
    definitions.declare(*function, loaded.is_from_include_directory);
  }
}

const syntax::Item* find_solve(std::span<const LoadedItem> items) {
  const syntax::Item* solve = nullptr;
  for (const LoadedItem& loaded : items) {
    if (!loaded.item->as<syntax::Solve>()) continue;
    if (solve != nullptr)
      report_type_error(loaded.item->span, "a model may have only one solve item");
    solve = loaded.item;
  }
  return solve;
}

Output check_output(Definitions& definitions, const syntax::Output& text) {
  ExpressionChecker checker(definitions, Mode::Output);
  const Type string = scalar(Base::String);
  Output output;
  const syntax::Call* as_json = text.section ? text.section->as_call("json_section", 1) : nullptr;
  if (text.section) {
    output.section = checker.check_as(as_json ? as_json->arguments[0] : *text.section, string,
                                      "an output section's name");
  }
  ExprPtr value = checker.check(text.text);
  if (as_json) value = checker.call("showJSON", {value}, value->span);
  if (value->type.is_plain(Base::String)) value = make_array(string, {value}, value->span);
  if (value->type.dimensions.size() > 1) value = checker.call("array1d", {value}, value->span);
  output.text = checker.expect(value, array_of(string), "the output");
  return output;
}

Items check_items(Symbols& symbols, std::span<const LoadedItem> items) {
  Definitions definitions(symbols);
  for (const LoadedItem& loaded : items) declare(definitions, loaded);

  std::optional<Solve> solve;
  const syntax::Item* solve_item = find_solve(items);
  const syntax::Solve* solve_text = solve_item ? solve_item->as<syntax::Solve>() : nullptr;
  if (solve_text != nullptr) solve = Solve{.span = solve_item->span};
  if (solve_text != nullptr && solve_text->objective) {
    solve->goal = solve_text->maximizes ? Solve::Goal::Maximize : Solve::Goal::Minimize;
    solve->objective = definitions.declare_objective(*solve_text);
  }
  for (const LoadedItem& loaded : items) {
    if (const auto* assignment = loaded.item->as<syntax::Assignment>()) {
      definitions.assign(*assignment, loaded.kind == SourceKind::Json);
    }
  }
  definitions.settle();

  std::vector<Output> outputs;
  RepetitionChecker repetition_checker(definitions);
  for (const LoadedItem& loaded : items) {
    if (const auto* constraint = loaded.item->as<syntax::Constraint>()) {
      definitions.add_constraint(
          ExpressionChecker(definitions, Mode::Model).check_constraint(constraint->condition));
      if (loaded.disposable != nullptr)
        std::get<syntax::Constraint>(loaded.disposable->node).condition = {};
    } else if (const auto* repetitions = loaded.item->as<syntax::Repetitions>()) {
      repetition_checker.add(*repetitions);
      if (loaded.disposable != nullptr) loaded.disposable->node = syntax::Repetitions();
    } else if (const auto* output = loaded.item->as<syntax::Output>()) {
      outputs.push_back(check_output(definitions, *output));
    }
  }
  if (solve_text != nullptr) {
    solve->annotations =
        ExpressionChecker(definitions, Mode::Model).check_annotations(solve_text->annotations);
  }
  Items result = definitions.finish();
  result.solve = std::move(solve);
  result.outputs = std::move(outputs);
  return result;
}

}  // namespace

std::shared_ptr<const SourceFile> model_source(const std::string& path,
                                               const ProgramOptions& options) {
  if (!options.read_file) return syntax::source_from_file(path);
  std::optional<FileContents> file = options.read_file(path);
  if (!file) throw FileError(fmt::format("cannot read '{}': there is no such file", path));
  return syntax::source_from_bytes(path, std::move(file->text));
}

Items check_batch(Symbols& symbols, std::span<const Input> inputs) {
  Loader loader(symbols);
  const std::vector<LoadedItem> items = loader.load(inputs);
  Items checked =
      with_stack_room(symbols.room_for_a_pass(), [&] { return check_items(symbols, items); });
  checked.is_constraints_alone =
      !loader.has_met_include() && std::ranges::all_of(items, [](const LoadedItem& loaded) {
        return loaded.item->as<syntax::Constraint>() != nullptr;
      });
  return checked;
}

}  // namespace nanozinc::engine::typed
