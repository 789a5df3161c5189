#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emuvolt/measured/detail/numbers.hpp"
#include "emuvolt/measured/detail/text.hpp"

namespace emuvolt::detail::measured {

/// What a column or a setting holds.
enum class Role { other, time, potential, current, cycle, scan_rate };

/// A unit found in a name. Letter case is ignored, as headers do not keep it: MA is the milliampere.
struct ColumnUnit {
  double scale = 1;       ///< To SI.
  bool per_area = false;  ///< Of a current density.
  std::size_t word = 0;   ///< Where in the name it starts.
};

using Words = std::vector<std::string>;
using Names = std::vector<std::string>;  ///< Of a table's columns.
using Indices = std::vector<std::size_t>;

/// Joins a prefix that a space parts from its unit, as in "(m V)". Outside brackets a lone letter may be a symbol.
inline void join_prefixes(std::string& name) {
  for (const std::string_view prefix :
       {"(m ", "(u ", "(n ",    "(p ",    "[m ",   "[u ",   "[n ",    "[p ",    "/m ",   "/u ",
        "/n ", "/p ", "milli ", "micro ", "nano ", "pico ", "milli-", "micro-", "nano-", "pico-"}) {
    const std::size_t at = name.find(prefix);
    if (at != none && name.find_first_of("avs", at + prefix.size()) == at + prefix.size())
      name.erase(at + prefix.size() - 1, 1);
  }
}

/// The words of a name in lower case, with u for the micro sign.
inline Words words_of(std::string_view name) {
  std::string text = lower(name.substr(0, 200));
  constexpr std::array<std::pair<std::string_view, std::string_view>, 5> spellings{
      {{"Âµ", "u"}, {"Î¼", "u"}, {"µ", "u"}, {"·", " "}, {"⁻", " "}}};  // the first two were decoded twice
  for (const auto& [from, to] : spellings) {
    for (std::size_t at = text.find(from); at != none; at = text.find(from, at)) text.replace(at, from.size(), to);
  }
  join_prefixes(text);
  return pieces(text, " \t/()[]{}<>,;:._-^*=#&\"'");
}

/// Whether a name has one of some space-separated words.
inline bool has_word(const Words& words, std::string_view wanted) {
  return std::any_of(words.begin(), words.end(), [wanted](const std::string& word) { return is_one_of(word, wanted); });
}

/// The scale of a word that is one of `bases`, with or without a prefix.
inline std::optional<double> prefixed(std::string_view word, std::string_view bases) {
  constexpr std::array<std::pair<std::string_view, double>, 10> prefixes{{{"", 1},
                                                                          {"m", 1e-3},
                                                                          {"milli", 1e-3},
                                                                          {"u", 1e-6},
                                                                          {"micro", 1e-6},
                                                                          {"n", 1e-9},
                                                                          {"nano", 1e-9},
                                                                          {"p", 1e-12},
                                                                          {"pico", 1e-12},
                                                                          {"f", 1e-15}}};
  for (const auto& [prefix, scale] : prefixes) {
    if (word.starts_with(prefix) && is_one_of(word.substr(prefix.size()), bases)) return scale;
  }
  return std::nullopt;
}

inline std::optional<double> seconds_in(std::string_view word) {
  if (is_one_of(word, "min mins minute minutes")) return 60;
  if (is_one_of(word, "h hr hour hours")) return 3600;
  return prefixed(word, "s sec secs second seconds");
}

/// The m² in the first word of cm2, cm^2, cm-2, cm² and their like.
inline std::optional<double> square_metres_in(std::string_view word) {
  const std::string_view length = word.substr(0, word.find_first_not_of("cmu"));
  if (!is_one_of(length, "m cm mm um") || (word != length && !is_one_of(word.substr(length.size()), "2 ²"))) return {};
  return length == "m" ? 1 : length == "cm" ? 1e-4 : length == "mm" ? 1e-6 : 1e-12;
}

/// The unit for a role that starts at one word.
inline std::optional<ColumnUnit> unit_at(const Words& words, std::size_t i, Role role) {
  const std::size_t after = i + 1 < words.size() && words[i + 1] == "per" ? i + 2 : i + 1;
  const std::string_view next = after < words.size() ? std::string_view(words[after]) : "";
  const auto scale = role == Role::time      ? seconds_in(words[i])
                     : role == Role::current ? prefixed(words[i], "a amp amps ampere amperes")
                                             : prefixed(words[i], "v volt volts");
  if (!scale || role == Role::other || role == Role::cycle) return std::nullopt;
  const auto seconds = seconds_in(next);
  if (role == Role::scan_rate) return seconds ? std::optional(ColumnUnit{*scale / *seconds, false, i}) : std::nullopt;
  if (role == Role::time) return ColumnUnit{*scale, false, i};
  const auto area = square_metres_in(next);
  if (role == Role::current && area) return ColumnUnit{*scale / *area, true, i};
  const bool compound = area || seconds || is_one_of(next, "g mg ug kg v mv mol dec");
  return compound ? std::nullopt : std::optional(ColumnUnit{*scale, false, i});
}

/// The last unit for a role among the words, since "Channel A (mA)" is in milliamperes.
inline std::optional<ColumnUnit> find_unit(const Words& words, Role role) {
  for (std::size_t i = words.size(); i-- > 0;) {
    if (const auto unit = unit_at(words, i, role)) return unit;
  }
  return std::nullopt;
}

/// Whether a name scales its numbers, as "I / 10^-6 A" and "i x 1e6" do. Authors disagree on which way.
inline bool has_factor(std::string_view name, const std::optional<ColumnUnit>& unit) {
  const std::array signs{"10^", "10-", "10⁻", "1e", "x10", "x 10", "*10", "* 10", "×"};
  if (std::any_of(signs.begin(), signs.end(), [name](const char* sign) { return holds(name, sign); })) return true;
  const std::size_t bracket = name.find_last_of("([/");
  if (!unit || bracket == none) return false;
  const Words bracketed = words_of(name.substr(bracket));
  return bracketed.size() > 1 && is_number(bracketed[0]) && bracketed[1] == words_of(name)[unit->word];
}

/// Whether a name has something in the place of a unit, as "I (a.u.)" has and "WE(1).Current" has not.
inline bool claims_unit(std::string_view name) {
  const std::size_t bracket = name.find_last_of("([/,");
  if (bracket == none || holds(name.substr(0, bracket + 3), "vs")) return false;
  const Words words = words_of(name.substr(bracket, name.find_first_of(")]", bracket) - bracket));
  return !std::all_of(words.begin(), words.end(), is_number);
}

/// What a column's name tells.
struct Meaning {
  Role role = Role::other;
  int doubt = 0;  ///< Of several columns in one role, that with the least is meant.
};

/// The doubt of a column that only its unit speaks for, such as "control/V".
inline constexpr int doubt_of_unit_alone = 1000;

/// Letters count only at the start of a name; words count anywhere.
inline Role role_of_word(std::string_view word, bool first) {
  word = word.substr(0, word.find_last_not_of("0123456789") + 1);
  if (is_one_of(word, "potential potentials voltage potenzial spannung potentiel tension potencial potenziale 电位") ||
      (first && is_one_of(word, "e u v ewe vf vwe pot eapp vapp eappl"))) {
    return Role::potential;
  }
  if (is_one_of(word, "current currents strom courant corriente corrente 电流") ||
      (first && is_one_of(word, "i j im iwe cur curr"))) {
    return Role::current;
  }
  if (is_one_of(word, "time zeit temps tiempo tempo 时间") || (first && word == "t")) return Role::time;
  return Role::other;
}

inline bool names_cycle(const Words& words) {
  return !words.empty() && is_one_of(words[0], "cycle cycles scan") &&
         (words.size() == 1 || (words.size() == 2 && is_one_of(words[1], "number no nr index")));
}

/// Whether a name ends as "control/V/mA" does, whose column holds volts on some rows and milliamperes on others.
inline bool has_two_units(const Words& words) {
  return words.size() > 2 && unit_at(words, words.size() - 2, Role::potential) &&
         unit_at(words, words.size() - 1, Role::current) && words[words.size() - 3] == "control";
}

/// The meaning of a name that has no telling word.
inline Meaning meaning_by_unit(const Words& words) {
  if (words.size() == 1 && seconds_in(words[0])) {
    return is_one_of(words[0], "ns ps fs") ? Meaning{} : Meaning{Role::time, 8};  // Ns counts sequences
  }
  if (has_two_units(words)) return {};
  for (const Role role : {Role::potential, Role::current}) {
    if (const auto unit = find_unit(words, role)) return {role, unit->word == 0 ? 0 : doubt_of_unit_alone};
  }
  return {};
}

inline Meaning meaning_of(std::string_view name) {
  const Words words = words_of(name);
  if (names_cycle(words)) return {Role::cycle, 0};
  Role role = Role::other;
  for (std::size_t i = 0; i < words.size() && role == Role::other; ++i) role = role_of_word(words[i], i == 0);
  const auto unit = find_unit(words, role);
  if (!unit && find_unit(words, Role::scan_rate)) return {Role::scan_rate, 0};
  if (has_word(words, "range real imag limit status rate")) return {};
  if (role == Role::other) return meaning_by_unit(words);

  // T / K is a temperature, and "Current potential (V)" a potential.
  if (!unit && role == Role::time && words[0] == "t" && words.size() > 1) return {};
  if (const Role by_unit = meaning_by_unit(words).role; !unit && by_unit != Role::other) {
    const auto agrees = [by_unit](const std::string& word) { return role_of_word(word, false) == by_unit; };
    if (std::any_of(words.begin(), words.end(), agrees)) return {by_unit, 10};
  }
  const auto is_qualifier = [](const std::string& word) { return !is_number(word); };
  const auto stem_end = unit ? words.begin() + static_cast<std::ptrdiff_t>(unit->word) : words.end();
  const int qualifiers = std::max(static_cast<int>(std::count_if(words.begin(), stem_end, is_qualifier)) - 1, 0);
  return {role, qualifiers + (unit ? 0 : 5) + (unit && unit->per_area ? 5 : 0)};
}

}  // namespace emuvolt::detail::measured
