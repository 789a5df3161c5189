#pragma once

// What the page's fields need to know of the format, and of a case's keys.

#include <cmath>
#include <optional>
#include <string>

#include "emuvolt/fit/problem.hpp"
#include "figure.hpp"

namespace emuvolt::workbench {

inline Json describe_format(const Request& /*request*/, Columns& /*columns*/) {
  Json json;
  for (const KeyRule& rule : key_rules) {
    json["keys"].push_back({{"table", rule.table},
                            {"field", rule.field},
                            {"kind", word_of(rule.kind)},
                            {"label", rule.label},
                            {"meaning", rule.meaning},
                            {"choices", rule.choices},
                            {"isNumeric", rule.is_numeric()},
                            {"isCommon", rule.is_common},
                            {"isOfModel", rule.is_of_model()}});
  }
  for (const TableRule& rule : table_rules) {
    json["tables"].push_back(
        {{"name", rule.name}, {"label", rule.label}, {"numbered", rule.numbered}, {"named", rule.named}});
  }
  json["baselines"] = choice_words(Baseline{});
  json["signs"] = choice_words(SignConvention{});
  std::istringstream techniques(std::string(std::ranges::find(key_rules, "technique", &KeyRule::field)->choices));
  for (std::string technique; techniques >> technique;) json["readByFit"][technique] = program_keys_of_fit(technique);
  return json;
}

/// Whether a value that the program needs is missing. Any other mistake is for the simulation to name.
inline Json lacks_program(const Request& request, Columns& /*columns*/) {
  try {
    const Case description = request.description();
    if (!description.has("program.technique")) return true;
    description.is_impedance() ? void(description.impedance_for(description.simulator())) : void(description.program());
    return false;
  } catch (const Error& error) {
    return error.code() == DiagnosticCode::missing_value && error.diagnostic().key.starts_with("program");
  }
}

/// Empty if the key is not given and has no finite default.
inline std::optional<double> finite_value(const Case& description, const std::string& key) {
  try {
    const double value = description.get(key);
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
  } catch (const Error&) {
    return std::nullopt;
  }
}

/// Null unless the key can hold a number in this case.
inline Json describe_key(const Case& description, const std::string& key) {
  try {
    const DisplayUnit unit = display_unit(description, key);
    const std::optional<double> value = finite_value(description, key);
    if (!description.has(key) && !description.why_ignored(key).empty()) return {};
    Json json;
    json["value"] = value ? Json(unit.reading(*value)) : Json();
    const KeyRule& rule = description.rule(key);
    json["kind"] = rule.kind == KeyKind::count ? word_of(rule.kind) : word_of(parameter_kind(rule));
    json["unit"] = unit.name;
    json["unitSize"] = unit.size;
    json["siUnit"] = std::string(si_unit(description.dimension(key)));
    return json;
  } catch (const Error&) {
    return {};
  }
}

inline Json describe(const Request& request, Columns& /*columns*/) {
  const Case description = request.description();
  Json keys = Json::array();
  for (const Json& key : request.json.at("keys")) keys.push_back(describe_key(description, key.get<std::string>()));
  return keys;
}

/// The case with the numbers of its table files.
inline Json whole_case(const Request& request, Columns& /*columns*/) { return request.description().toml(); }

}  // namespace emuvolt::workbench
