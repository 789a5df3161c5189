#pragma once

// Measured files and fits. Each request holds a fit file.

#include <string>

#include "emuvolt/fit/display.hpp"
#include "emuvolt/fit_file.hpp"
#include "emuvolt/measured/native.hpp"
#include "figure.hpp"

namespace emuvolt::workbench {

inline FitFile requested_fit_file(const Request& request) {
  return parse_fit_file(text_at(request.json, "text"), text_at(request.json, "name"), request.files, parse_native);
}

/// The first curve, as the fit reads it.
inline Json read_data(const Request& request, Columns& columns) {
  const Measurement data = requested_fit_file(request).measurement(0);
  Json json;
  json["summary"] = summary_line(data);
  json["notes"] = Json::array();
  for (const std::string& note : data.notes) json["notes"].push_back(request.with_labels(note));
  json["records"] = data.records.names;
  json["sheets"] = data.sheets.names;
  json["figures"].push_back(figure_json(plot(data), columns));
  if (!data.potential.empty() && !data.current.empty()) {
    json["figures"].push_back(figure_json(plot(data, Against::potential), columns));
    if (!data.time.empty()) json["figures"].push_back(figure_json(plot(data, Against::time), columns));
  }
  return json;
}

/// The case with the program that its first curve was measured with.
inline Json measured_program(const Request& request, Columns& /*columns*/) {
  return requested_fit_file(request).measured_case(0).toml();
}

inline FitOptions fit_options(const FitFile& file) {
  FitOptions options = file.options();
  options.jobs = 1;  // A page opened from a file may not share memory between threads.
  options.observer = [](const FitProgress& now) {
    tell_progress(
        Json::object({{"model", now.model}, {"iteration", now.iteration}, {"relativeRms", now.relative_rms}}));
    return true;
  };
  return options;
}

inline Json fit_case(const Request& request, Columns& columns) {
  const FitFile file = requested_fit_file(request);
  const auto outcome_json = [&](const auto& outcome, const FitResult& fit) {
    Json json{{"converged", fit.converged}, {"summary", sections_json(summarize(outcome))}};
    for (const FittedParameter& fitted : fit.parameters) {
      const FittedParameter shown = as_displayed(fitted);
      json["parameters"].push_back({{"key", shown.name}, {"unit", shown.unit}, {"value", shown.value}});
    }
    json["figure"] = figure_json(plot(outcome), columns);
    json["csv"] = csv_text(outcome);
    json["report"] = html_report(outcome, {.title = text_at(request.json, "name"), .inputs = file.text()});
    return json;
  };
  if (!request.json.at("compareFilm").get<bool>()) {
    const FitResult fit = file.fit(fit_options(file));
    return outcome_json(fit, fit);
  }
  const FilmComparison comparison = file.compare_film(fit_options(file));
  return outcome_json(comparison, comparison.film);
}

}  // namespace emuvolt::workbench
