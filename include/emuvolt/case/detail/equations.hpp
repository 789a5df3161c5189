#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/case/detail/document.hpp"
#include "emuvolt/detail/problem/validate.hpp"
#include "emuvolt/detail/reactions/stoichiometry.hpp"

namespace emuvolt::detail {

inline bool is_buffered(const CaseDocument& document, const std::string& name) {
  return document.text_or("species." + name + ".buffered", "false") == "true";
}

/// Whether a reaction belongs to the electrode.
inline bool names_surface_species(const CaseDocument& document, const std::string& table) {
  const Equation equation = document.equation(table);
  const auto on_surface = [&](const std::string& name) {
    return document.tables.contains("adsorbed." + name) || document.tables.contains("solid." + name);
  };
  return std::any_of(equation.left.begin(), equation.left.end(), on_surface) ||
         std::any_of(equation.right.begin(), equation.right.end(), on_surface);
}

/// Throws ParameterError if an electron transfer's or a reaction's equation or a name is at fault,
/// whatever the other values are.
inline void check_equation(const CaseDocument& document, const std::string& table) {
  std::vector<std::string_view> declared;
  const std::vector<std::string> all = document.names();
  for (std::size_t i = 0; i < all.size(); ++i)
    validate_name(std::string(named_rule_of(document.named[i])->name), all[i], declared);
  SpeciesTable names;
  for (const std::string& name : document.names("species"))
    (is_buffered(document, name) ? names.buffered : names.dissolved).push_back({.name = name});
  for (const std::string& name : document.names("adsorbed")) names.surface.push_back({name});
  for (const std::string& name : document.names("solid")) names.surface.push_back({name, true});
  const bool is_transfer = table.starts_with("electron_transfer");
  const Stoichiometry step = resolve_equation(names, table, document.text(table + ".equation"), is_transfer);
  if (is_transfer || step.on_surface()) return require_surface_stoichiometry(step);
  require_medium_stoichiometry(step);
}

}  // namespace emuvolt::detail
