#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "emuvolt/case/detail/spelling.hpp"
#include "emuvolt/case/keys.hpp"

namespace emuvolt::detail {

/// "a.b.c" as "a.b" and "c". Keys are read from the end, because a species' name may hold dots.
inline std::pair<std::string_view, std::string_view> split_last(std::string_view key) {
  const std::size_t dot = key.rfind('.');
  if (dot == std::string_view::npos) return {"", key};
  return {key.substr(0, dot), key.substr(dot + 1)};
}

inline std::string dotted(std::string_view table, std::string_view field) {
  return std::string(table) + (table.empty() ? "" : ".") + std::string(field);
}

inline std::string dotted(std::string_view table, std::size_t number) { return dotted(table, std::to_string(number)); }

inline std::optional<std::size_t> entry_number(std::string_view text) {
  std::size_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return std::to_string(number) == text ? std::optional(number) : std::nullopt;
}

/// The rule of `species`, `adsorbed` or `solid`, if the key goes on from there to a name; else null.
inline const TableRule* named_rule_of(std::string_view key) {
  const std::size_t dot = key.find('.');
  const TableRule* rule = dot == std::string_view::npos ? nullptr : find_table_rule(key.substr(0, dot));
  return rule != nullptr && rule->named ? rule : nullptr;
}

/// The rule of a table such as `electrode`, `species.A` or `reaction.2`; null if there is no such table.
inline const TableRule* rule_of_table(std::string_view table) {
  if (const TableRule* named = named_rule_of(table)) return named;
  const auto [array, last] = split_last(table);
  const bool numbered = entry_number(last).has_value();
  const TableRule* rule = find_table_rule(numbered ? array : table);
  return rule != nullptr && rule->numbered == numbered && !rule->named ? rule : nullptr;
}

inline std::vector<std::string> fields_of(std::string_view table) {
  std::vector<std::string> fields;
  for (const KeyRule& rule : key_rules) {
    if (rule.table == table && (fields.empty() || fields.back() != rule.field)) fields.emplace_back(rule.field);
  }
  for (const TableRule& rule : table_rules) {
    const auto [parent, name] = split_last(rule.name);
    if (parent == table && !name.empty()) fields.emplace_back(name);
  }
  return fields;
}

inline const KeyRule* find_key_rule(std::string_view table, std::string_view field) {
  for (const KeyRule& rule : key_rules) {
    if (rule.table == table && rule.field == field) return &rule;
  }
  return nullptr;
}

/// The key for a symbol of the textbooks or the paper, else the word itself.
inline std::string_view key_for_symbol(std::string_view word) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 13> symbols{{
      {"temperature", "t"},
      {"resistance", "r ru r_u"},
      {"capacitance", "cdl c_dl"},
      {"midpoint", "x_t xt"},
      {"concentration", "c c0"},
      {"diffusion", "d"},
      {"formal_potential", "e0 e_0 standard_potential"},
      {"rate_constant", "k0 k_0 ks"},
      {"alpha", "transfer_coefficient"},
      {"forward", "k kf k_f"},
      {"backward", "kb k_b reverse"},
      {"scan_rate", "v sweep_rate"},
      {"vertices", "vertex"},
  }};
  for (const auto& [key, spellings] : symbols) {
    if (is_one_of(plain_spelling(word), spellings)) return key;
  }
  return word;
}

inline std::string unknown_field_problem(std::string_view table, std::string_view field) {
  const std::vector<std::string> fields = fields_of(table);
  const std::string close = did_you_mean(key_for_symbol(field), fields);
  for (const KeyRule& rule : key_rules) {
    if (rule.field != field || !close.empty()) continue;
    return "unknown key here; it belongs " +
           (rule.table.empty() ? "at the top, before any table" : "to " + std::string(rule.table));
  }
  return "unknown key" + (close.empty() ? suggestion(field, fields) : close);
}

/// How a table that is there several times is written and addressed.
inline std::string repeated_table_problem(const TableRule& table) {
  const std::string name(table.name);
  if (table.named)
    return "each species has a table [" + name + ".NAME], and keys such as " + name + ".A." +
           (name == "species" ? "diffusion" : fields_of(name).front());
  return "each entry is a table [[" + name + "]], and is counted from 1 in keys such as " + name + ".1." +
         fields_of(name).front();
}

/// Explains the first part of a key that is wrong.
inline std::string unknown_key_problem(std::string_view key) {
  auto [table, field] = split_last(key);
  if (const TableRule* rule = find_table_rule(table); rule != nullptr && rule->named)
    return repeated_table_problem(*rule);
  if (const TableRule* named = named_rule_of(key)) {
    const auto [owner, before] = split_last(table);
    if (owner != named->name && (is_one_of(field, "oil water") || find_key_rule(named->name, before) != nullptr)) {
      if (!is_one_of(field, "oil water")) return "unknown key" + suggestion(field, {"oil", "water"});
      field = before;
    }
    return unknown_field_problem(named->name, field);
  }
  while (rule_of_table(table) == nullptr && find_table_rule(table) == nullptr) {
    const std::string_view rest = field;
    std::tie(table, field) = split_last(table);
    const TableRule* owner = rule_of_table(table);
    const KeyRule* rule = owner != nullptr ? find_key_rule(owner->name, field) : nullptr;
    if (rule != nullptr && rule->kind == KeyKind::per_phase) return "unknown key" + suggestion(rest, {"oil", "water"});
    if (rule != nullptr) return "unknown key; " + std::string(field) + " has no part named " + shortened(rest);
  }
  if (rule_of_table(table) == nullptr) return repeated_table_problem(*find_table_rule(table));
  if (rule_of_table(key) != nullptr)
    return "expected a table, with " + alternatives(fields_of(rule_of_table(key)->name));
  if (const TableRule* repeated = find_table_rule(key)) return repeated_table_problem(*repeated);
  return unknown_field_problem(rule_of_table(table)->name, field);
}

/// A dotted key, taken apart.
struct KeyAddress {
  std::string table;  // Such as `species.A`.
  const KeyRule* rule = nullptr;
  std::optional<Phase> phase{};
  std::optional<std::size_t> element{};  // Of a list, from 1.

  /// Without the phase or the element.
  std::string key() const { return dotted(table, rule->field); }
};

/// Throws ParameterError if the format has no such key.
inline KeyAddress parse_key(std::string_view key) {
  if (key == "fit" || key.starts_with("fit."))
    refuse_key(key, "this is a fit file; a case has no [fit] table", DiagnosticCode::not_a_case);
  const auto [stem, part] = split_last(key);
  const std::optional<std::size_t> element = entry_number(part);
  const bool names_phase = is_one_of(part, "oil water");
  const auto [table, field] = split_last(element || names_phase ? stem : key);
  const TableRule* owner = rule_of_table(table);
  KeyAddress address{std::string(table), owner != nullptr ? find_key_rule(owner->name, field) : nullptr, {}, element};
  if (address.rule == nullptr || key.starts_with('.'))
    refuse_key(key, unknown_key_problem(key), DiagnosticCode::unknown_key);
  if ((names_phase && address.rule->kind != KeyKind::per_phase) || (element && address.rule->kind != KeyKind::list)) {
    refuse_key(key, "unknown key; " + std::string(field) + " has no part named " + std::string(part),
               DiagnosticCode::unknown_key);
  }
  if (names_phase) address.phase = part == "oil" ? Phase::oil : Phase::water;
  return address;
}

}  // namespace emuvolt::detail
