#pragma once

#include <string>
#include <string_view>

#include "emuvolt/case/detail/equations.hpp"

namespace emuvolt::detail {

inline std::string why_kinetics_ignore(const CaseDocument& document, const KeyAddress& address) {
  const auto finite = [&](std::string_view field, Phase phase) {
    return document.number(dotted(dotted(address.table, field), phase_name(phase))) != infinite;
  };
  const bool is_alpha = address.rule->field == "alpha";
  for (const Phase phase : {Phase::oil, Phase::water}) {
    if (finite("rate_constant", phase) && !(is_alpha && finite("reorganization_energy", phase))) return "";
  }
  const bool nernstian = !finite("rate_constant", Phase::oil) && !finite("rate_constant", Phase::water);
  return nernstian ? "without a rate_constant the step is Nernstian" : "reorganization_energy takes its place";
}

inline std::string why_step_ignores(const CaseDocument& document, const KeyAddress& address) {
  if (is_one_of(address.rule->field, "backward equilibrium_constant") && !document.equation(address.table).reversible) {
    return "a reaction written with -> is irreversible; write it with =";
  }
  const std::string phase = document.text_or(address.table + ".phase", "");
  return address.phase && !phase.empty() ? "the reaction runs in the " + phase + " only, so give one value" : "";
}

inline std::string why_species_ignores(const CaseDocument& document, const KeyAddress& address) {
  const bool buffered = is_buffered(document, address.table.substr(address.table.find('.') + 1));
  if (address.rule->field == "concentration")
    return address.phase && !buffered ? "only a buffered species has one for each phase; give the total" : "";
  return buffered && address.rule->field != "buffered" ? "a buffered species is the same everywhere" : "";
}

/// Empty if the key matters.
inline std::string why_ignored(const CaseDocument& document, const std::string& key, const KeyRule& rule) {
  if (!document.applies(rule)) {
    const std::string selector(find_table_rule(rule.table)->selector);
    if (document.selection(rule).empty()) document.refuse_missing(selector);
    return selector + " is " + document.selection(rule) + ", not " + alternatives(pieces_of(rule.only_with, ' '));
  }
  const KeyAddress address = parse_key(key);
  if (!document.tables.contains("medium") && (address.phase || is_one_of(rule.field, "to_oil to_water phase"))) {
    return "a case without [medium] has one phase";
  }
  if (is_one_of(rule.field, "alpha reorganization_energy") && !why_kinetics_ignore(document, address).empty())
    return why_kinetics_ignore(document, address);
  if (is_one_of(rule.table, "reaction electron_transfer")) return why_step_ignores(document, address);
  if (rule.table == "species") return why_species_ignores(document, address);
  if (rule.field == "sites" && document.names("adsorbed").empty()) return "the case has no [adsorbed.NAME]";
  if (is_one_of(rule.field, "mu x_max") && document.find("medium.width") != nullptr) {
    return "medium.width is given, and is x_max / mu";
  }
  if (rule.field == "sample_every" && document.find("program.sample_times") != nullptr) {
    return "program.sample_times is given";
  }
  return "";
}

/// A key that changes nothing is a misunderstanding, and would give a curve other than the one that was meant. This
/// checks the keys of the program, or all the others.
inline void refuse_ignored_keys(const CaseDocument& document, bool of_program) {
  for (const auto& [key, entry] : document.entries) {
    if (key.starts_with("program.") != of_program) continue;
    const std::string reason = why_ignored(document, key, *entry.rule);
    if (!reason.empty()) refuse_key(key, "this key has no effect: " + reason, DiagnosticCode::ignored_key);
    if (!takes_unit_from_equation(*entry.rule)) continue;
    const Dimension needed = document.dimension(parse_key(key));
    if (entry.dimension == needed) continue;
    check_equation(document, parse_key(key).table);
    refuse_key(key, "the equation has changed; " + expectation(needed));
  }
}

}  // namespace emuvolt::detail
