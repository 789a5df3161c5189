#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emuvolt/case/detail/document.hpp"
#include "emuvolt/detail/require.hpp"
#include "emuvolt/model.hpp"

namespace emuvolt::detail {

inline void add_table(CaseDocument& document, const std::string& table, std::size_t line) {
  const auto [array, last] = split_last(table);
  const std::size_t number = rule_of_table(table)->numbered ? entry_number(last).value_or(0) : 1;
  if (number != 1 && !document.tables.contains(dotted(array, number - 1))) {
    refuse_key(table, "entries are counted from 1, without gaps");
  }
  if (!document.tables.emplace(table, line).second || named_rule_of(table) == nullptr) return;
  document.named.push_back(table);
  if (document.names(named_rule_of(table)->name).size() > max_species)
    refuse_key(table, "a case may have at most 64 species");
}

inline bool is_in_an_equation(const CaseDocument& document, const std::string& species) {
  return std::any_of(document.entries.begin(), document.entries.end(), [&](const auto& entry) {
    if (entry.second.rule->kind != KeyKind::text) return false;
    const Equation equation = parse_equation(entry.first, std::get<std::string>(entry.second.value));
    return std::count(equation.left.begin(), equation.left.end(), species) > 0 ||
           std::count(equation.right.begin(), equation.right.end(), species) > 0;
  });
}

/// A key may start a new table only where that cannot be a slip: a species that an equation names, or the next entry
/// of a numbered table by its first key.
inline void require_table(const CaseDocument& document, const KeyAddress& address) {
  if (document.tables.contains(address.table)) return;
  const std::string kind(address.rule->table);
  if (find_table_rule(kind)->named) {
    const std::string name = address.table.substr(kind.size() + 1);
    const std::vector<std::string> declared = document.names();
    const bool of_another_kind = std::count(declared.begin(), declared.end(), name) > 0;
    if (of_another_kind) refuse_key(address.key(), shortened(name) + " is not among the tables [" + kind + ".NAME]");
    if (is_in_an_equation(document, name)) return;
    refuse_key(address.key(), "there is no species " + shortened(name) + suggestion(name, document.names(kind)),
               DiagnosticCode::unknown_species);
  }
  if (!find_table_rule(kind)->numbered) return;
  const std::size_t count = document.count(kind);
  const std::string next = dotted(dotted(kind, count + 1), fields_of(kind).front());
  if (address.key() == next || address.key() == dotted(dotted("program.steps", count + 1), "current")) return;
  refuse_key(address.key(),
             "the case has " + std::to_string(count) + " of " + kind + ", counted from 1; " + next + " starts another");
}

inline KeyAddress numeric_address(const CaseDocument& document, const std::string& key) {
  KeyAddress address = document.address(key);
  require_table(document, address);
  if (!address.rule->is_numeric()) refuse_key(key, "this key does not hold a number");
  return address;
}

inline bool is_within(std::string_view key, std::string_view table) {
  return key.starts_with(table) && (key.size() == table.size() || key[table.size()] == '.');
}

/// Removes a key or a table with all that it holds.
inline void erase_within(CaseDocument& document, const std::string& key) {
  std::erase_if(document.entries, [&](const auto& entry) { return is_within(entry.first, key); });
  std::erase_if(document.tables, [&](const auto& table) { return is_within(table.first, key); });
  std::erase_if(document.named, [&](const std::string& table) { return is_within(table, key); });
}

/// After a selector has changed, drops what the file gave for its old value.
inline void drop_displaced_keys(CaseDocument& document, const std::string& selector) {
  const auto displaced = [&](const KeyRule& rule, std::size_t line) {
    return line > 0 && find_table_rule(rule.table)->selector == selector && !document.applies(rule);
  };
  std::erase_if(document.tables, [&](const auto& table) {
    return is_within(table.first, "program.steps") &&
           displaced(*find_key_rule("program.steps", "duration"), table.second);
  });
  std::erase_if(document.entries, [&](const auto& entry) { return displaced(*entry.second.rule, entry.second.line); });
}

/// Gives each phase its own copy of a value that was given once or left at its default.
inline void split_phases(CaseDocument& document, const KeyAddress& address, CaseEntry like) {
  const std::string key = address.key();
  if (const CaseEntry* both = document.find(key); both != nullptr) {
    like = *both;
  } else if (like.line == 0 && address.rule->fallback) {
    like.value = *address.rule->fallback;
    like.spelling.clear();
  } else {
    return;
  }
  document.entries.erase(key);
  document.entries.emplace(key + ".oil", like);
  document.entries.emplace(key + ".water", like);
}

[[noreturn]] inline void refuse_element(const KeyAddress& address, std::size_t size) {
  refuse_key(address.element ? dotted(address.key(), *address.element) : address.key(),
             "this is a list of " + std::to_string(size) + "; name one value, as in " + address.key() + ".1");
}

inline std::vector<double> list_with(const CaseDocument& document, const KeyAddress& address, double value) {
  std::vector<double> values =
      document.find(address.key()) != nullptr ? document.list(address.key()) : std::vector<double>{};
  const std::size_t element = address.element.value_or(0);
  if (element < 1 || element > values.size() + 1) refuse_element(address, values.size());
  values.resize(std::max(values.size(), element));
  values[element - 1] = value;
  return values;
}

inline void require_whole_number(const KeyAddress& address, double value) {
  if (address.key() == "format" && value != 1) refuse("format", value, "this version of emuvolt reads format 1 only");
  if (value != std::floor(value) || std::abs(value) > 1e9)
    refuse(address.key(), value, "must be a whole number up to 1e9");
}

/// The one way in which a value enters a document. Its type suits the rule, but for one number of a list.
inline void store(CaseDocument& document, const KeyAddress& address, CaseEntry entry) {
  require_table(document, address);
  entry.rule = address.rule;
  entry.dimension = document.dimension(address);
  std::string key = address.key();
  if (const double* number = std::get_if<double>(&entry.value)) {
    if (address.rule->kind == KeyKind::count) require_whole_number(address, *number);
    if (address.rule->kind == KeyKind::list) entry.value = list_with(document, address, *number);
  }
  if (address.phase) {
    split_phases(document, address, entry);
    key = dotted(key, phase_name(*address.phase));
  } else if (entry.line == 0) {
    document.entries.erase(key + ".oil");
    document.entries.erase(key + ".water");
  }
  if (entry.line > 0 && !address.element && document.find(key) != nullptr) refuse_key(key, "this key is given twice");
  const bool reselects = address.rule->kind == KeyKind::selector && entry.line == 0;
  if (!address.table.empty()) add_table(document, address.table, 0);
  document.entries.insert_or_assign(key, std::move(entry));
  if (reselects) drop_displaced_keys(document, key);
}

inline void remove_key(CaseDocument& document, const std::string& key) {
  if (document.tables.contains(key)) {
    const auto [array, last] = split_last(key);
    if (rule_of_table(key)->numbered && entry_number(last) != document.count(array)) {
      refuse_key(key, "only the last entry can be removed, so that the others keep their numbers");
    }
  } else if (key.empty() || find_table_rule(key) == nullptr) {
    const KeyAddress address = document.address(key);
    require_table(document, address);
    if (address.key() != key) refuse_key(key, "only the whole of " + address.key() + " can be removed");
  }
  erase_within(document, key);
}

}  // namespace emuvolt::detail
