#pragma once

// A case's curve or spectrum, its profiles, and the files made of them.

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/case_report.hpp"
#include "figure.hpp"

namespace emuvolt::workbench {

inline Result run_case(const Case& description, std::vector<double> profile_times = {}) {
  return description.run_with({}, {.profile_times = std::move(profile_times), .progress = run_progress()});
}

template <class AnyResult>
Json simulation_json(const AnyResult& result, const Figure& figure, Columns& columns) {
  return {{"figure", figure_json(figure, columns)},
          {"warnings", result.warnings},
          {"summary", sections_json(summarize(result))}};
}

inline Json simulate(const Request& request, Columns& columns) {
  const Case description = request.description();
  if (description.is_impedance()) {
    const ImpedanceResult result = description.run_impedance(run_progress());
    return simulation_json(result, plot(result.spectrum), columns);
  }
  try {
    const Result result = run_case(description);
    return simulation_json(result, plot(result), columns);
  } catch (const CurrentError& error) {
    if (error.curve().time.empty()) throw;
    Json json = simulation_json(error.curve(), plot(error.curve()), columns);
    json["unfinished"] = error.what();
    return json;
  }
}

/// Evenly spread, with the first and the last.
inline std::vector<double> at_most(std::size_t count, const std::vector<double>& values) {
  if (values.size() <= count) return values;
  std::vector<double> kept(count);
  for (std::size_t k = 0; k < count; ++k) kept[k] = values[k * (values.size() - 1) / (count - 1)];
  return kept;
}

/// `time` is that of a sample.
inline double current_at(const Result& result, double time) {
  const auto sample = std::lower_bound(result.time.begin(), result.time.end() - 1, time);
  return result.current[static_cast<std::size_t>(sample - result.time.begin())];
}

inline Json animate_profiles(const Request& request, Columns& columns) {
  constexpr std::size_t most_frames = 101;
  const Case description = request.description();
  const Result result = run_case(description, at_most(most_frames, report_times(run_case(description))));
  const Profiles& profiles = result.profiles;
  Json frames = Json::array();
  for (std::size_t moment = 0; moment < profiles.time.size(); ++moment) {
    Json& frame = frames.emplace_back();
    frame["time"] = profiles.time[moment];
    frame["potential"] = profiles.potential[moment];
    frame["current"] = current_at(result, profiles.time[moment]);
    frame["figure"] = figure_json(plot(profiles, moment), columns);
  }
  return frames;
}

inline Json write_curve(const Request& request, Columns& /*columns*/) {
  const Case description = request.description();
  if (description.is_impedance()) return csv_text(description.run_impedance(run_progress()).spectrum);
  return csv_text(run_case(description));
}

inline Json write_report(const Request& request, Columns& /*columns*/) {
  return case_report(request.description(), {.title = text_at(request.json, "name")}, {}, run_progress());
}

}  // namespace emuvolt::workbench
