#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdlib>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "emuvolt/case/detail/address.hpp"
#include "emuvolt/case/detail/source.hpp"
#include "emuvolt/detail/equation.hpp"
#include "emuvolt/io/quantity.hpp"

namespace emuvolt::detail {

/// Stands for the default of a rate constant or a reorganization energy in one phase.
inline constexpr std::string_view infinite_word = "infinite";

/// The value of one key. A potential of "open-circuit" is held as NaN.
struct CaseEntry {
  std::variant<double, std::vector<double>, std::string> value;
  std::size_t line = 0;    // 0 if it was set afterwards.
  std::string spelling{};  // A quantity as the user wrote it, if they did.
  const KeyRule* rule = nullptr;
  Dimension dimension = Dimension::none;
};

inline std::string expected_by(const KeyRule& rule, Dimension dimension) {
  if (rule.is_numeric()) return expectation(dimension) + (rule.kind == KeyKind::list ? ", for each point" : "");
  if (rule.kind == KeyKind::text) return "expected an equation such as \"A + e = B\" or \"2 B -> C\"";
  return "expected " + alternatives(pieces_of(rule.choices, ' '));
}

inline bool takes_unit_from_equation(const KeyRule& rule) {
  return (rule.table == "reaction" && rule.is_numeric()) ||
         (rule.table == "electron_transfer" && rule.field == "rate_constant");
}

/// Of a rate constant that is multiplied by so many concentrations to give 1/s.
inline std::optional<Dimension> rate_per_concentrations(int count) {
  using enum Dimension;
  constexpr std::array orders{first_order_rate,  second_order_rate, third_order_rate,
                              fourth_order_rate, fifth_order_rate,  sixth_order_rate};
  return count < static_cast<int>(orders.size()) ? std::optional(orders[std::max(count, 0)]) : std::nullopt;
}

inline std::optional<Dimension> concentration_power(int power) {
  using enum Dimension;
  constexpr std::array powers{inverse_concentration_cubed,
                              inverse_concentration_squared,
                              inverse_concentration,
                              none,
                              concentration,
                              concentration_squared,
                              concentration_cubed};
  return std::abs(power) <= 3 ? std::optional(powers[power + 3]) : std::nullopt;
}

/// A case as its keys and their SI values. A key with a value for each phase is held either once, or as KEY.oil and
/// KEY.water.
struct CaseDocument {
  std::shared_ptr<const Source> source;
  std::map<std::string, CaseEntry, std::less<>> entries{};
  std::map<std::string, std::size_t, std::less<>> tables{};  // With their lines.
  std::vector<std::string> named{};                          // The tables of species of all kinds, in the order given.
  std::vector<std::string> table_files{};

  const CaseEntry* find(std::string_view key) const {
    const auto found = entries.find(key);
    return found == entries.end() ? nullptr : &found->second;
  }

  /// For one phase or both.
  const CaseEntry* find_any(const std::string& key) const {
    const CaseEntry* entry = find(key);
    if (entry == nullptr) entry = find(key + ".oil");
    return entry != nullptr ? entry : find(key + ".water");
  }

  /// How many entries a numbered table has.
  std::size_t count(std::string_view array) const {
    std::size_t number = 0;
    while (tables.contains(dotted(array, number + 1))) ++number;
    return number;
  }

  /// Their keys.
  std::vector<std::string> entries_of(std::string_view array) const {
    std::vector<std::string> keys(count(array));
    for (std::size_t i = 0; i < keys.size(); ++i) keys[i] = dotted(array, i + 1);
    return keys;
  }

  /// Of one kind of species, or of all.
  std::vector<std::string> names(std::string_view kind = "") const {
    std::vector<std::string> found;
    for (const std::string& table : named) {
      if (kind.empty() || named_rule_of(table)->name == kind) found.push_back(table.substr(table.find('.') + 1));
    }
    return found;
  }

  std::string text_or(std::string_view key, std::string_view fallback) const {
    const CaseEntry* entry = find(key);
    return entry != nullptr ? std::get<std::string>(entry->value) : std::string(fallback);
  }

  std::string text(const std::string& key) const {
    if (find(key) == nullptr) refuse_missing(key);
    return text_or(key, "");
  }

  std::vector<double> list(const std::string& key) const {
    if (find(key) == nullptr) refuse_missing(key);
    return std::get<std::vector<double>>(find(key)->value);
  }

  /// The value of the selector that governs a rule; empty if there is none.
  std::string selection(const KeyRule& rule) const {
    const TableRule& table = *find_table_rule(rule.table);
    return text_or(table.selector, table.usual_choice);
  }

  bool applies(const KeyRule& rule) const {
    return rule.only_with.empty() || is_one_of(selection(rule), rule.only_with);
  }

  /// parse_key(), with the rule that applies in this case.
  KeyAddress address(std::string_view key) const {
    KeyAddress found = parse_key(key);
    for (const KeyRule& rule : key_rules) {
      if (rule.table == found.rule->table && rule.field == found.rule->field && applies(rule)) found.rule = &rule;
    }
    // A step that runs in one phase has one constant.
    if (found.phase && text_or(found.table + ".phase", "") == phase_name(*found.phase)) found.phase.reset();
    return found;
  }

  Equation equation(const std::string& table) const {
    return parse_equation(table + ".equation", text(table + ".equation"));
  }

  /// How many of the molecules are adsorbed.
  int adsorbed_among(const std::vector<std::string>& molecules) const {
    const auto is_adsorbed = [&](const std::string& name) { return tables.contains("adsorbed." + name); };
    return static_cast<int>(std::count_if(molecules.begin(), molecules.end(), is_adsorbed));
  }

  Dimension dimension(const KeyAddress& address) const {
    if (!takes_unit_from_equation(*address.rule)) return address.rule->dimension;
    if (address.rule->table == "electron_transfer") {
      const bool adsorbed =
          find(address.table + ".equation") != nullptr && adsorbed_among(equation(address.table).left) > 0;
      return adsorbed ? Dimension::first_order_rate : Dimension::velocity;
    }
    const Equation step = equation(address.table);
    const auto concentrations = [&](const std::vector<std::string>& side) {
      return static_cast<int>(side.size()) - std::max(adsorbed_among(side), 1);
    };
    const std::optional<Dimension> found =
        address.rule->field == "equilibrium_constant"
            ? concentration_power(concentrations(step.right) - concentrations(step.left))
            : rate_per_concentrations(concentrations(address.rule->field == "forward" ? step.left : step.right));
    if (found) return *found;
    throw ParameterError(address.table + ".equation", in_quotes(text(address.table + ".equation")),
                         "has too many molecules for a constant's unit; take a buffered species into the constant");
  }

  /// The value given or the key's default. The key names one number.
  double number(const std::string& key) const {
    if (const CaseEntry* entry = find(key); entry != nullptr) return std::get<double>(entry->value);
    const KeyAddress found = address(key);
    if (const CaseEntry* entry = find(found.key()); entry != nullptr) return std::get<double>(entry->value);
    if (find_any(found.key()) != nullptr) refuse_missing(key);  // Only the other phase is given.
    if (!found.rule->fallback) refuse_missing(found.key());
    return *found.rule->fallback;
  }

  std::optional<double> number_if_given(const std::string& key) const {
    return find(key) != nullptr ? std::optional(number(key)) : std::nullopt;
  }

  PerPhase per_phase(const std::string& key) const { return {number(key + ".oil"), number(key + ".water")}; }

  /// NaN if it is not given.
  PerPhase per_phase_if_given(const std::string& key) const {
    return find_any(key) != nullptr ? per_phase(key) : PerPhase{};
  }

  [[noreturn]] void refuse_missing(const std::string& key) const {
    const KeyAddress found = address(key);
    throw ParameterError(key, "(missing)", expected_by(*found.rule, dimension(found)), DiagnosticCode::missing_value);
  }
};

}  // namespace emuvolt::detail
