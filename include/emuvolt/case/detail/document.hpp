#pragma once

#include <cstddef>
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

/// The value of one key.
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

/// A case as its keys and their SI values. A key with a value for each phase is held either once, or as KEY.oil and
/// KEY.water.
struct CaseDocument {
  std::shared_ptr<const Source> source;
  std::map<std::string, CaseEntry, std::less<>> entries{};
  std::map<std::string, std::size_t, std::less<>> tables{};  // With their lines.
  std::vector<std::string> species{};                        // In the order given.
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
    // A reaction that runs in one phase has one constant.
    if (found.phase && text_or(found.table + ".phase", "") == phase_name(*found.phase)) found.phase.reset();
    return found;
  }

  Dimension dimension(const KeyAddress& address) const {
    if (address.rule->table != "reaction" || !address.rule->is_numeric()) return address.rule->dimension;
    const std::string key = address.table + ".equation";
    const Equation equation = parse_equation(key, text(key));
    const std::size_t order = (address.rule->field == "forward" ? equation.left : equation.right).size();
    if (order > 2) throw ParameterError(key, in_quotes(text(key)), "may have at most two molecules a side");
    return order > 1 ? Dimension::second_order_rate : Dimension::first_order_rate;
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

  [[noreturn]] void refuse_missing(const std::string& key) const {
    const KeyAddress found = address(key);
    throw ParameterError(key, "(missing)", expected_by(*found.rule, dimension(found)));
  }
};

}  // namespace emuvolt::detail
