// The command's flags as CLI11 is told of them.
#pragma once

#include <CLI/App.hpp>

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace nanozinc::cli {

/// Declaring all the flags takes a sixth of a small run, so this leaves out those that the
/// arguments cannot mean.
class FlagTable {
 public:
  /// Without arguments it takes every flag.
  explicit FlagTable(CLI::App& app, std::span<const std::string> arguments = {}) : app_(app) {
    for (const std::string_view word : arguments) {
      if (word.starts_with("--")) {
        long_flags_.push_back(word);
      } else if (word.starts_with('-')) {
        // Short flags may be run together, as in `-as`.
        letters_ += word;
      }
    }
    takes_all_ = arguments.empty() || mentions("-h,--help");
  }

  void begin_group(const char* title) { app_.option_defaults()->group(title); }

  template <typename... Rest>
  CLI::Option* add_flag(const char* names, Rest&&... rest) {
    return takes(names) ? app_.add_flag(names, std::forward<Rest>(rest)...) : &stand_in();
  }
  template <typename Callback>
  CLI::Option* add_flag_callback(const char* names, Callback callback, const char* help) {
    return takes(names) ? app_.add_flag_callback(names, callback, help) : &stand_in();
  }
  template <typename... Rest>
  CLI::Option* add_option(const char* names, Rest&&... rest) {
    return takes(names) ? app_.add_option(names, std::forward<Rest>(rest)...) : &stand_in();
  }
  template <typename Type, typename Callback>
  CLI::Option* add_option_function(const char* names, Callback callback, const char* help) {
    return takes(names) ? app_.add_option_function<Type>(names, callback, help) : &stand_in();
  }

 private:
  bool takes(std::string_view names) const { return takes_all_ || mentions(names); }

  bool mentions(std::string_view names) const {
    const std::size_t comma = names.find(',');
    std::string_view name = names.substr(0, comma);
    if (name.starts_with('!')) name.remove_prefix(1);
    const auto may_mean = [name](std::string_view word) { return word.starts_with(name); };
    const bool is_meant = name[1] == '-' ? std::ranges::any_of(long_flags_, may_mean)
                                         : letters_.find(name[1]) != std::string::npos;
    return is_meant || (comma != std::string_view::npos && mentions(names.substr(comma + 1)));
  }

  /// Takes the settings of a flag that is left out.
  CLI::Option& stand_in() { return *unused_.get_help_ptr(); }

  CLI::App& app_;
  std::vector<std::string_view> long_flags_;
  std::string letters_;
  bool takes_all_ = false;
  CLI::App unused_;
};

}  // namespace nanozinc::cli
