#pragma once

#include <nlohmann/json.hpp>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/analysis/peaks.hpp"
#include "emuvolt/plot/label.hpp"
#include "emuvolt/summary_json.hpp"
#include "emuvolt/version.hpp"

namespace emuvolt {
namespace detail::json_summary {

using Json = nlohmann::ordered_json;

/// The format number changes only if a field goes or changes its meaning. Bytes that are not UTF-8, as a file name may
/// have, are replaced rather than refused.
inline std::string as_summary(const Json& fields) {
  Json summary{{"format", 1}, {"version", version}};
  summary.update(fields);
  return summary.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

/// One for each of `warnings`, in its order.
template <class AnyResult>
Json diagnostics_json(const AnyResult& result) {
  Json list = Json::array();
  for (const Diagnostic& warning : diagnostics_for(result.warnings, result.diagnostics))
    list.push_back({{"code", word_of(warning.code)}, {"key", warning.key}, {"line", warning.line}});
  return list;
}

inline Json number_or_null(std::optional<double> value) { return value ? Json(*value) : nullptr; }

inline Json peaks_json(const std::vector<Peak>& peaks, const char* height) {
  auto list = Json::array();
  for (const Peak& peak : peaks) {
    list.push_back({{"sweep", peak.sweep},
                    {"direction", peak.anodic ? "anodic" : "cathodic"},
                    {"time_s", peak.time},
                    {"potential_V", peak.potential},
                    {height, peak.current},
                    {"opposite_sign", has_opposite_sign(peak)}});
  }
  return list;
}

/// χ leaves out the charging current, so its peaks are its own.
inline std::vector<Peak> chi_peaks(const Result& result) {
  if (result.chi.empty()) return {};
  return find_peaks({.time = result.time,
                     .potential = result.potential,
                     .current = result.chi,
                     .error_estimate = result.error_estimate});
}

inline double largest_amount(const SurfaceAmount& surface) {
  return *std::max_element(surface.amount.begin(), surface.amount.end());
}

inline Json surface_json(const Result& result) {
  auto amounts = Json::object();
  for (const SurfaceAmount& surface : result.surface_amounts) {
    if (surface.amount.empty()) continue;
    amounts[surface.species] = {{"kind", surface.solid ? "solid" : "adsorbed"},
                                {"first_mol_m2", surface.amount.front()},
                                {"max_mol_m2", largest_amount(surface)},
                                {"last_mol_m2", surface.amount.back()},
                                {"change_mol", surface.change}};
  }
  return amounts;
}

inline Json fit_fields(const FitResult& result) {
  Json json{{"converged", result.converged},
            {"stop", word_of(result.stop)},
            {"relative_rms", result.relative_rms},
            {"information_criterion", result.information_criterion},
            {"correlated_residuals", result.correlated_residuals},
            {"points", result.points},
            {"unknowns", result.unknowns},
            {"iterations", result.iterations},
            {"simulations", result.simulations},
            {"parameters", Json::object()},
            {"correlation", result.correlation}};
  for (const FittedParameter& one : result.parameters) {
    json["parameters"][one.name] = {{"value", one.value},
                                    {"standard_error", one.standard_error},
                                    {"widened_error", one.widened_error},
                                    {"low", one.low},
                                    {"high", one.high},
                                    {"unit", one.unit},
                                    {"start", one.start},
                                    {"undetermined", one.undetermined},
                                    {"on_bound", one.on_bound},
                                    {"hangs_on_baseline", one.hangs_on_baseline}};
  }
  for (const FittedCurve& curve : result.curves) {
    json["curves"].push_back({{"name", curve.name},
                              {"relative_rms", curve.relative_rms},
                              {"largest_current_A", curve.largest_current},
                              {"correlation_length", curve.correlation_length}});
  }
  json["warnings"] = result.warnings;
  json["diagnostics"] = diagnostics_json(result);
  return json;
}

inline Json suggestion_fields(const Suggestion& suggestion) {
  Json json{{"technique", suggestion.technique}};
  if (suggestion.scan_rate) json["scan_rate_V_per_s"] = *suggestion.scan_rate;
  if (suggestion.frequency) json["frequency_Hz"] = *suggestion.frequency;
  if (suggestion.duration) json["duration_s"] = *suggestion.duration;
  json.update({{"from_V", suggestion.from}, {"to_V", suggestion.to}, {"difference", suggestion.difference}});
  return json;
}

inline Json ranking_fields(const Ranking& ranking) {
  Json json{{"ranking", Json::array()}, {"untried", ranking.untried}};
  for (const RankedModel& model : ranking.models) {
    json["ranking"].push_back({{"name", model.name},
                               {"has_film", model.has_film},
                               {"additions", model.additions},
                               {"relative_rms", model.relative_rms},
                               {"unknowns", model.unknowns},
                               {"behind", model.behind},
                               {"explains_data", model.explains_data}});
  }
  if (ranking.best) json["best"] = fit_fields(*ranking.best);
  if (ranking.suggestion) json["suggestion"] = suggestion_fields(*ranking.suggestion);
  return json;
}

}  // namespace detail::json_summary

EMUVOLT_API std::string summary_json(const Result& result) {
  using namespace detail::json_summary;
  Json summary;
  summary["samples"] = result.time.size();
  summary["peaks"] = peaks_json(find_peaks(result), "current_A");
  summary["chi_peaks"] = peaks_json(chi_peaks(result), "chi");
  summary["charge_C"] = Json::object();
  for (const PartialCurrent& part : result.partial_currents) summary["charge_C"][part.name] = part.charge;
  summary["error_estimate"] = number_or_null(result.error_estimate);
  summary["mass_balance"] = number_or_null(result.mass_balance);
  summary["warnings"] = result.warnings;
  summary["effort"] = {
      {"nodes", result.effort.nodes}, {"steps", result.effort.steps}, {"factorizations", result.effort.factorizations}};
  summary["surface_amounts"] = surface_json(result);
  summary["step_ends"] = result.step_ends;
  summary["diagnostics"] = diagnostics_json(result);
  return as_summary(summary);
}

EMUVOLT_API std::string summary_json(const ImpedanceResult& result) {
  using namespace detail::json_summary;
  return as_summary({{"frequencies", result.spectrum.frequency.size()},
                     {"potential_V", result.potential},
                     {"current_A", result.current},
                     {"error_estimate", result.error_estimate},
                     {"warnings", result.warnings},
                     {"diagnostics", diagnostics_json(result)}});
}

EMUVOLT_API std::string summary_json(const FitResult& fit) {
  using namespace detail::json_summary;
  return as_summary(fit_fields(fit));
}

EMUVOLT_API std::string summary_json(const FilmComparison& comparison) {
  using namespace detail::json_summary;
  Json json = fit_fields(comparison.film);
  json["comparison"] = {{"verdict", word_of(comparison.verdict)},
                        {"evidence", comparison.evidence},
                        {"conclusion", comparison.conclusion},
                        {"uniform", fit_fields(comparison.uniform)},
                        {"lead", comparison.lead}};
  json["comparison"].update(ranking_fields(comparison.ranking));
  return as_summary(json);
}

EMUVOLT_API std::string summary_json(const ModelComparison& comparison) {
  using namespace detail::json_summary;
  Json json = fit_fields(comparison.fit);
  json["comparison"] = {{"conclusion", comparison.conclusion}};
  json["comparison"].update(ranking_fields(comparison.ranking));
  return as_summary(json);
}

}  // namespace emuvolt
