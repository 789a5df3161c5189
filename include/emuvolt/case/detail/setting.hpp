#pragma once

#include <toml++/toml.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "emuvolt/case/detail/assign.hpp"

namespace emuvolt::detail {

inline bool is_given(const CaseDocument& document, const std::string& key) {
  if (document.find_any(key) != nullptr || document.tables.contains(key) || document.count(key) > 0) return true;
  const auto [stem, part] = split_last(key);
  const CaseEntry* whole = document.find(stem);
  if (whole == nullptr) return !key.empty() && !document.names(key).empty();
  const auto* list = std::get_if<std::vector<double>>(&whole->value);
  if (list == nullptr) return whole->rule->kind == KeyKind::per_phase && is_one_of(part, "oil water");
  const std::size_t element = entry_number(part).value_or(0);
  return element >= 1 && element <= list->size();
}

inline double get_number(const CaseDocument& document, const std::string& key) {
  const KeyAddress address = numeric_address(document, key);
  if (address.rule->kind == KeyKind::list) {
    const std::vector<double> values = document.list(address.key());
    const std::size_t element = address.element.value_or(0);
    if (element < 1 || element > values.size()) refuse_element(address, values.size());
    return values[element - 1];
  }
  if (address.rule->kind != KeyKind::per_phase || address.phase) return document.number(key);
  const PerPhase value = document.per_phase(address.key());
  if (value.oil != value.water) refuse_key(key, "the phases differ, so name " + key + ".oil or " + key + ".water");
  return value.water;
}

inline void set_number(CaseDocument& document, const std::string& key, double value) {
  const KeyAddress address = numeric_address(document, key);
  if (address.rule->fallback != value) require_finite(key, value);
  store(document, address, {value});
}

inline void set_list(CaseDocument& document, const std::string& key, const std::vector<double>& values) {
  const KeyAddress address = numeric_address(document, key);
  if (address.rule->kind != KeyKind::list || address.element) refuse_key(key, "this key does not hold a list");
  for (const double value : values) require_finite(key, value);
  store(document, address, {values});
}

inline void set_node(CaseDocument& document, const std::string& key, const toml::node& node) {
  TomlAssigner assigner(document, false);
  assigner.collect(key, node);
  assigner.assign_all();
}

/// A list or a table in TOML, or a list whose quotes a shell has eaten.
inline void set_structure(CaseDocument& document, const std::string& key, std::string_view text) {
  if (text.starts_with('[') && text.ends_with(']') && text.find_first_of("\"'{") == std::string_view::npos) {
    const std::string_view inside = trim(text.substr(1, text.size() - 2));
    toml::array list;
    if (!inside.empty()) {
      for (const std::string& piece : pieces_of(inside, ',')) list.push_back(piece);
    }
    return set_node(document, key, list);
  }
  toml::table parsed;
  try {
    parsed = parse_toml(*make_source("value = " + std::string(text), key));
  } catch (const FileError&) {
    parsed.clear();
  }
  if (parsed.size() != 1) {
    throw ParameterError(key, shortened(text),
                         R"(expected TOML, such as ["0.1 V", "0 V"] or {oil = "0 V", water = "0.1 V"})");
  }
  set_node(document, key, *parsed.get("value"));
}

inline void set_text(CaseDocument& document, const std::string& key, std::string_view text) {
  text = trim(text);
  if (text.empty()) return remove_key(document, key);
  const bool is_equation = key.ends_with(".equation");  // It may start with a complex ion.
  if (text.find_first_of("[{") == 0 && !is_equation) return set_structure(document, key, text);
  const bool quoted = text.size() > 1 && text.find_first_of("\"'") == 0 && text.ends_with(text.front());
  assign(document, key, toml::value<std::string>(decode_text(quoted ? text.substr(1, text.size() - 2) : text)), 0);
}

}  // namespace emuvolt::detail
