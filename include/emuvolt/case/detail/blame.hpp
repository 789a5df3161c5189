#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "emuvolt/case/detail/document.hpp"

namespace emuvolt::detail {

/// The end of a message on an equation: which declared species its first unknown one may have meant.
inline std::string species_meant(const CaseDocument& document, const std::string& table) {
  const std::vector<std::string> declared = document.names();
  const Equation equation = document.equation(table);
  for (const auto* side : {&equation.left, &equation.right}) {
    for (const std::string& name : *side) {
      if (name != "products" && std::count(declared.begin(), declared.end(), name) == 0)
        return suggestion(name, declared);
    }
  }
  return "";
}

/// The solver knows keys and SI values, but not units as written, lines or the other species' names.
inline ParameterError in_users_terms(const CaseDocument& document, const ParameterError& error, const std::string& key,
                                     const CaseEntry& entry) {
  std::string value = error.value();
  std::string rule = error.rule();
  const bool is_number = value != any_value && value.find_first_not_of("0123456789+-.e") == std::string::npos;
  if (value == any_value && !entry.spelling.empty()) value = in_quotes(entry.spelling);
  if (is_number && entry.dimension != Dimension::none) {
    value += " " + std::string(si_unit(entry.dimension));
    if (!entry.spelling.empty() && entry.spelling != value) value = in_quotes(entry.spelling) + " (" + value + ")";
  }
  if (error.code() == DiagnosticCode::unknown_species && entry.rule->kind == KeyKind::text)
    rule += species_meant(document, std::string(split_last(key).first));
  const bool given_once = entry.rule->kind == KeyKind::per_phase && error.code() != DiagnosticCode::missing_value;
  return {given_once ? key : error.name(), value, rule, error.code()};
}

/// Throws the error again, at the line of the key it names or else of the nearest table.
[[noreturn]] inline void blame(const CaseDocument& document, const ParameterError& error) {
  for (std::string key = error.name(); !key.empty(); key = std::string(split_last(key).first)) {
    if (const CaseEntry* entry = document.find_any(key); entry != nullptr) {
      if (entry->line == 0) throw in_users_terms(document, error, key, *entry);
      document.source->fail(entry->line, in_users_terms(document, error, key, *entry));
    }
    if (const auto table = document.tables.find(key); table != document.tables.end()) {
      if (error.code() != DiagnosticCode::missing_value) document.source->fail(table->second, error);
      document.source->fail(table->second, ParameterError(error.name(), "(missing)", error.rule(), error.code()));
    }
  }
  if (find_table_rule(error.name().substr(0, error.name().find('.'))) == nullptr) throw error;  // Not about the case.
  document.source->fail(0, error);
}

/// Gives each warning about a key the file and the line where that key stands, or else its table.
inline void locate(const CaseDocument& document, std::vector<Diagnostic>& warnings) {
  for (Diagnostic& warning : warnings) {
    for (std::string key = warning.key; !key.empty(); key = std::string(split_last(key).first)) {
      const CaseEntry* entry = document.find_any(key);
      const auto table = document.tables.find(key);
      if (entry == nullptr && table == document.tables.end()) continue;
      warning.file = document.source->name();
      warning.line = entry != nullptr ? entry->line : table->second;
      break;
    }
  }
}

/// Runs `action`, and blames a ParameterError on its place in the case.
template <class Action>
auto blaming(const CaseDocument& document, const Action& action) {
  try {
    return action();
  } catch (const ParameterError& error) {
    blame(document, error);
  }
}

}  // namespace emuvolt::detail
