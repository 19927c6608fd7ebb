#include "store/flatzinc/names.hpp"

#include <algorithm>

namespace nanozinc::engine {
namespace {

// Each word has a space on both sides.
constexpr std::string_view keywords =
    " ann annotation any array bool case constraint default diff div else elseif endif enum false"
    " float function if in include infinity int intersect let list maximize minimize mod not of op"
    " opt output par predicate record satisfy set solve string subset superset symdiff test then"
    " true tuple type union var variant_record where xor ";

// These also have a form with "_reif".
constexpr std::string_view builtin_relations =
    " bool_clause bool_eq bool_le bool_lt float_eq float_in float_le float_lin_eq float_lin_le"
    " float_lin_lt float_lin_ne float_lt float_ne int_eq int_le int_lin_eq int_lin_le int_lin_ne"
    " int_lt int_ne set_eq set_in set_le set_lt set_ne set_subset set_superset ";

constexpr std::string_view other_builtins =
    " array_bool_and array_bool_element array_bool_or array_bool_xor array_float_element"
    " array_float_maximum array_float_minimum array_int_element array_int_maximum array_int_minimum"
    " array_set_element array_var_bool_element array_var_float_element array_var_int_element"
    " array_var_set_element bool2int bool_and bool_lin_eq bool_lin_le bool_not bool_or bool_xor"
    " float_abs float_acos float_acosh float_asin float_asinh float_atan float_atanh float_cos"
    " float_cosh float_div float_dom float_exp float_ln float_log10 float_log2 float_max float_min"
    " float_plus float_pow float_sin float_sinh float_sqrt float_tan float_tanh float_times"
    " int2float int_abs int_div int_max int_min int_mod int_plus int_pow int_pow_fixed int_times"
    " set_card set_diff set_intersect set_symdiff set_union ";

bool is_listed(std::string_view list, std::string_view word) {
  for (std::size_t at = 0; (at = list.find(word, at + 1)) != std::string_view::npos;) {
    if (list[at - 1] == ' ' && list.substr(at + word.size()).starts_with(' ')) return true;
  }
  return false;
}

bool is_letter(char byte) { return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z'); }

bool is_word_character(char byte) {
  return is_letter(byte) || (byte >= '0' && byte <= '9') || byte == '_';
}

// Each variable's name is asked about, and most cannot be one by their letters alone.
bool is_keyword(std::string_view name) {
  const auto may_be_in_one = [](char byte) { return byte >= '_'; };
  return std::ranges::all_of(name, may_be_in_one) && is_listed(keywords, name);
}

}  // namespace

bool is_flatzinc_identifier(std::string_view name) {
  const std::size_t first = name.find_first_not_of('_');
  return first != std::string_view::npos && is_letter(name[first]) &&
         std::all_of(name.begin(), name.end(), is_word_character) && !is_keyword(name);
}

std::string as_flatzinc_identifier(std::string_view name) {
  if (is_flatzinc_identifier(name)) return std::string(name);
  std::string plain = "quoted_";
  for (const char byte : name) {
    if (is_word_character(byte)) {
      plain += byte;
    } else {
      plain += "_" + std::to_string(static_cast<unsigned char>(byte)) + "_";
    }
  }
  return plain;
}

std::string name_for_solver(std::string_view name) {
  constexpr std::string_view library_prefix = "mznlib__";
  if (name.starts_with(library_prefix)) name.remove_prefix(library_prefix.size());
  return as_flatzinc_identifier(name);
}

bool is_flatzinc_builtin(std::string_view predicate) {
  if (is_listed(other_builtins, predicate)) return true;
  if (predicate.ends_with("_reif")) predicate.remove_suffix(std::string_view("_reif").size());
  return is_listed(builtin_relations, predicate);
}

}  // namespace nanozinc::engine
