#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/case/display_unit.hpp"
#include "emuvolt/fit/detail/axis.hpp"
#include "emuvolt/fit/detail/problem/applied_data.hpp"
#include "emuvolt/fit/fit.hpp"

namespace emuvolt::detail::fitting {

inline bool has_film(const Case& one) {
  return is_one_of(document_of(one).text_or("medium.profile", ""), "sigmoid tabulated");
}

inline bool is_disk(const Case& one) { return document_of(one).text_or("electrode.geometry", "") == "disk"; }

/// The case of one curve, and how the fitted values enter it.
struct CurveCase {
  Case base;
  std::vector<std::pair<std::string, std::string>> free{};  ///< A key, and the parameter that gives its value.
  std::vector<std::string> pinned{};                        ///< Single phases of free keys that the curve sets itself.
  std::vector<std::string> own{};                           ///< All the keys that it sets.

  /// `value_of` takes a parameter's name.
  template <class ValueOf>
  Case with(const ValueOf& value_of) const {
    Case trial = base;
    for (const auto& [key, parameter] : free) trial.set(key, value_of(parameter));
    for (const std::string& key : pinned) trial.set(key, base.get(key));
    return trial;
  }

  /// The same for people to read: each value to eight digits, in the unit that its key was written in.
  template <class ValueOf>
  Case written_with(const ValueOf& value_of) const {
    Case written = base;
    const auto write = [&](const std::string& key, double value) {
      const DisplayUnit unit = display_unit(base, key);
      if (std::isinf(value)) return written.set(key, value);
      written.set(key, unit.after(number_text(unit.reading(value), 8)));
    };
    for (const auto& [key, parameter] : free) write(key, value_of(parameter));
    for (const std::string& key : pinned) write(key, base.get(key));
    return written;
  }
};

/// A FitProblem in the library's terms.
struct Plan {
  std::vector<FitParameter> parameters;
  std::vector<FitData> data;
  std::vector<CurveCase> cases;
  std::vector<Diagnostic> warnings;

  Case case_at(const ParameterValues& values, std::size_t curve) const {
    return cases[curve].with([&](const std::string& name) { return values[name]; });
  }

  /// A plan is a SimulatorFactory.
  CaseSimulator operator()(const ParameterValues& values, std::size_t curve) const {
    return case_at(values, curve).simulator();
  }

  /// One curve's case at the starting values.
  Case start_case(std::size_t curve) const {
    return cases[curve].with(
        [&](const std::string& name) { return std::ranges::find(parameters, name, &FitParameter::name)->start; });
  }

  bool has_a_film() const { return std::ranges::any_of(cases, has_film, &CurveCase::base); }

  FitResult run(const FitOptions& options) const {
    FitResult result = fit(*this, parameters, data, options);
    for (const Diagnostic& warning : warnings) add_warning(result, warning);
    return result;
  }
};

/// Decades beyond anything in a solution. A wrong model can drive a value there, where simulations may take minutes.
inline PhysicalRange physical_range(Dimension dimension) {
  if (dimension == Dimension::diffusivity) return {1e-15, 1e-4};
  if (dimension == Dimension::length) return {1e-11, 10};
  if (dimension == Dimension::velocity) return {0, 1e4};
  if (dimension == Dimension::first_order_rate) return {0, 1e14};
  if (dimension == Dimension::second_order_rate) return {0, 1e10};
  if (dimension == Dimension::resistance) return {0, 1e13};
  if (dimension == Dimension::capacitance) return {0, 1e4};
  return {};
}

/// For a magnitude that the case leaves at 0 or infinity, from where no factor leads anywhere. 0 if none is usual.
inline double usual_start(const Case& guess, const ParameterEntry& entry, Dimension dimension) {
  if (entry.min > 0 && entry.max < infinite) return std::sqrt(entry.min * entry.max);
  double usual = entry.max < infinite ? entry.max / 10 : 0;
  if (dimension == Dimension::resistance) usual = 30;
  if (dimension == Dimension::capacitance) usual = 0.1 * guess.get("electrode.area");
  if (dimension == Dimension::velocity) usual = 1e-4;
  if (dimension == Dimension::energy) usual = elementary_charge;
  if (dimension == Dimension::first_order_rate || dimension == Dimension::second_order_rate) usual = 0.1;
  return std::max(entry.min, std::min(usual, entry.max));
}

inline FitParameter bounded_parameter(const Case& guess, const std::string& key, double start, double min, double max) {
  const Dimension dimension = guess.dimension(key);
  return {.name = key,
          .start = start,
          .kind = parameter_kind(guess.rule(key)),
          .min = min,
          .max = max,
          .unit = std::string(si_unit(dimension)),
          .display_unit = display_unit(guess, key),
          .physical = physical_range(dimension)};
}

inline FitParameter parameter_of(const Case& guess, const ParameterEntry& entry, std::vector<Diagnostic>& warnings) {
  const std::string& key = entry.keys.front();
  FitParameter parameter = bounded_parameter(guess, key, guess.get(key), entry.min, entry.max);
  if (parameter.kind == ParameterKind::magnitude && (parameter.start == 0 || parameter.start == infinite)) {
    parameter.start = usual_start(guess, entry, guess.dimension(key));
    const DisplayUnit unit = display_unit(guess, key);
    warnings.push_back({DiagnosticCode::no_guess,
                        key + " has no starting guess that is positive and finite, so it started from " +
                            unit.after(number_text(unit.reading(parameter.start), 3)) + ".",
                        key});
  }
  static_cast<void>(ParameterAxis(parameter));  // Validates it here, where its line is known.
  return parameter;
}

inline bool is_film_key(const std::string& key) { return parse_key(key).rule->of_film; }

/// The bulk of a tabulated profile is its last point.
inline void remove_film(Case& one) {
  if (!has_film(one)) return;
  if (one.has("medium.oil_fraction"))
    one.set("medium.oil_in_bulk", document_of(one).list("medium.oil_fraction").back());
  one.set("medium.profile", "uniform");
  for (const KeyRule& rule : key_rules) {
    if (rule.table == "medium" && !document_of(one).applies(rule)) one.remove(dotted(rule.table, rule.field));
  }
}

/// A curve's own settings win over the fit, and a curve that is set to have no film takes none of its keys.
inline CurveCase curve_case(const Case& guess, const CurveEntry& entry, const std::vector<ParameterEntry>& parameters,
                            bool keeps_film) {
  CurveCase curve{.base = guess, .own = entry.settings.keys};
  const std::vector<std::string>& own = curve.own;
  for (const std::string& key : own) {
    if (key.starts_with("numerics.")) refuse_key(key, "all curves share their numerics");
  }
  entry.settings.set_in(curve.base);
  if (!keeps_film) remove_film(curve.base);
  const bool lost_film = has_film(guess) && !has_film(curve.base);
  for (const ParameterEntry& parameter : parameters) {
    for (const std::string& key : parameter.keys) {
      const auto covers = [&](const std::string& setting) { return is_within(key, setting); };
      if (std::any_of(own.begin(), own.end(), covers) || (lost_film && is_film_key(key))) continue;
      curve.free.emplace_back(key, parameter.keys.front());
      const auto is_part = [&](const std::string& setting) { return is_within(setting, key); };
      std::copy_if(own.begin(), own.end(), std::back_inserter(curve.pinned), is_part);
    }
  }
  // A disk's area must follow its radius.
  const auto is_radius = [](const auto& free) { return free.first == "electrode.radius"; };
  if (is_disk(curve.base) && std::ranges::any_of(curve.free, is_radius)) curve.base.remove("electrode.area");
  return curve;
}

/// Without `keeps_film`, the medium has the bulk's oil fraction at every distance.
inline Plan make_plan(const Case& guess, const Entries& entries, bool keeps_film = true) {
  const Source& source = *entries.source;
  std::vector<ParameterEntry> parameters = entries.parameters;
  Plan plan;
  plan.data = applied_data(guess, entries, plan.warnings);
  if (!keeps_film) {
    for (ParameterEntry& parameter : parameters) std::erase_if(parameter.keys, is_film_key);
    std::erase_if(parameters, [](const ParameterEntry& parameter) { return parameter.keys.empty(); });
  }
  for (const ParameterEntry& parameter : parameters) {
    plan.parameters.push_back(
        located(source, parameter.line, [&] { return parameter_of(guess, parameter, plan.warnings); }));
  }
  for (const CurveEntry& curve : entries.curves) {
    plan.cases.push_back(
        located(source, curve.settings_line, [&] { return curve_case(guess, curve, parameters, keeps_film); }));
  }
  return plan;
}

}  // namespace emuvolt::detail::fitting
