#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdlib>
#include <numbers>
#include <optional>
#include <string_view>

#include "emuvolt/io/detail/scanner.hpp"
#include "emuvolt/io/detail/words.hpp"
#include "emuvolt/units.hpp"

namespace emuvolt::detail {

/// factor · 10^decade of the SI unit. The decade is kept apart so that `3 um` is exactly the double 3e-6.
struct Unit {
  std::array<int, 7> powers{};  // Of m, s, V, A, mol, K and rad.
  int decade = 0;
  double factor = 1;

  void multiply(const Unit& other, int power) {
    for (std::size_t i = 0; i < powers.size(); ++i) powers[i] += power * other.powers[i];
    decade += power * other.decade;
    factor *= std::pow(other.factor, power);
  }
};

struct UnitSymbol {
  std::string_view spellings;  // Separated by spaces.
  std::string_view prefixes;   // Only those in use, so that a slip such as `MV` for `mV` is an error.
  Unit unit;
};

inline constexpr double full_turn = 2 * std::numbers::pi;

inline constexpr std::array<UnitSymbol, 24> unit_symbols{{
    {"m", "pnumcd", {{1}}},
    {"micron microns", "", {{1}, -6}},
    {"angstrom Angstrom", "", {{1}, -10}},
    {"L l liter litre", "umd", {{3}, -3}},
    {"s sec second seconds", "pnum", {{0, 1}}},
    {"min minute minutes", "", {{0, 1}, 0, 60}},
    {"h hr hour hours", "", {{0, 1}, 0, 3600}},
    {"Hz hz", "mkM", {{0, -1}}},
    {"V v volt volts Volt", "umk", {{0, 0, 1}}},
    {"A", "fpnum", {{0, 0, 0, 1}}},
    {"ohm ohms Ohm Ohms", "mkKMG", {{0, 0, 1, -1}}},
    {"F", "fpnum", {{0, 1, -1, 1}}},
    {"J", "k", {{0, 1, 1, 1}}},
    {"cal", "k", {{0, 1, 1, 1}, 0, 4.184}},
    {"eV ev", "m", {{0, 1, 1, 1}, 0, elementary_charge}},
    {"mol mole", "pnumk", {{0, 0, 0, 0, 1}}},
    {"M molar", "pnum", {{-3, 0, 0, 0, 1}, 3}},
    {"K kelvin Kelvin", "", {{0, 0, 0, 0, 0, 1}}},
    {"rad", "", {{0, 0, 0, 0, 0, 0, 1}}},
    {"rev", "", {{0, 0, 0, 0, 0, 0, 1}, 0, full_turn}},
    {"rps", "", {{0, -1, 0, 0, 0, 0, 1}, 0, full_turn}},
    {"rpm RPM", "", {{0, -1, 0, 0, 0, 0, 1}, 0, full_turn / 60}},
    {"St", "c", {{2, -1}, -4}},
    {"%", "", {{}, -2}},
}};

/// One symbol, with or without a prefix.
inline std::optional<Unit> find_unit(std::string_view word) {
  constexpr std::string_view prefixes = "fpnumcdkKMG";
  constexpr std::array decades{-15, -12, -9, -6, -3, -2, -1, 3, 3, 6, 9};
  if (word.empty()) return std::nullopt;
  for (const UnitSymbol& symbol : unit_symbols) {
    if (is_one_of(word, symbol.spellings)) return symbol.unit;
    if (symbol.prefixes.find(word.front()) != std::string_view::npos && is_one_of(word.substr(1), symbol.spellings)) {
      return Unit{symbol.unit.powers, symbol.unit.decade + decades[prefixes.find(word.front())], symbol.unit.factor};
    }
  }
  return std::nullopt;
}

/// Multiplies `unit` by the symbol or bracket that comes next and its power; `sign` is −1 below a slash.
inline bool take_unit_factor(Scanner& text, Unit& unit, int sign, bool in_bracket);

/// Factors up to the end or a closing bracket. All that follows a slash divides, so `L/mol s` is `L/(mol s)`.
inline std::optional<Unit> take_unit_product(Scanner& text, bool in_bracket) {
  Unit unit;
  int sign = text.take("1/") || text.take("1 /") ? -1 : 1;
  do {
    text.skip_spaces();
    if (text.take("/") || text.take("per ")) sign = -1;
    text.skip_spaces();
    if (!take_unit_factor(text, unit, sign, in_bracket)) return std::nullopt;
    text.take_any(" *.");
  } while (in_bracket ? !text.take(")") : !text.rest().empty());
  return unit;
}

inline bool take_unit_factor(Scanner& text, Unit& unit, int sign, bool in_bracket) {
  constexpr int highest_power = 9;
  const std::string_view word = text.take_letters();
  std::optional<Unit> factor = find_unit(word);
  if (word.empty() && !in_bracket && text.take("(")) factor = take_unit_product(text, true);
  if (!factor && word.ends_with('s')) {  // Written without its space, as in `mVs-1`.
    const std::optional<Unit> first = find_unit(word.substr(0, word.size() - 1));
    if (!first) return false;
    unit.multiply(*first, sign);
    factor = find_unit("s");
  }
  const int power = text.take_power().value_or(1);
  if (!factor || std::abs(power) > highest_power) return false;
  unit.multiply(*factor, sign * power);
  return true;
}

/// A unit in keyboard spelling, or nothing if it is not one. An empty text is the unit of a plain number.
inline std::optional<Unit> parse_unit(std::string_view text) {
  Scanner scanner(text);
  return text.empty() ? Unit{} : take_unit_product(scanner, false);
}

}  // namespace emuvolt::detail
