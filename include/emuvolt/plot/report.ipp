#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/analysis/peaks.hpp"
#include "emuvolt/plot/detail/page.hpp"
#include "emuvolt/plot/detail/player.hpp"
#include "emuvolt/plot/report.hpp"
#include "emuvolt/plot/summary.hpp"

namespace emuvolt {
namespace detail::drawing {

inline std::string peaks_markup(const Result& result) {
  constexpr std::size_t listed_at_each_end = 200;
  const std::vector<Peak> peaks = listed_peaks(result);
  if (peaks.empty()) return is_modulated(result.potential) ? "" : paragraph("The curve has no peaks.");
  const Readout time = time_readout(result);
  const Readout current("A", extent_of(result.current).magnitude());
  std::string body;
  for (std::size_t k = 0; k < peaks.size(); ++k) {
    if (k >= listed_at_each_end && k + listed_at_each_end < peaks.size()) continue;
    const Peak& peak = peaks[k];
    body += table_row({std::to_string(peak.sweep), peak_label(peak), with_minus(fixed_text(peak.potential, 4)) + " V",
                       current(peak.current), time(peak.time)});
  }
  const std::string note =
      "The first and last " + std::to_string(listed_at_each_end) + " of " + std::to_string(peaks.size()) + " peaks.";
  return (peaks.size() > 2 * listed_at_each_end ? paragraph(note) : "") +
         table("Peaks", {"Sweep", "Kind", "Potential", "Current", "Time"}, body);
}

inline std::string steps_markup(const Result& result) {
  const Readout time("s", result.step_ends.empty() ? 0 : result.step_ends.back(), 5);
  std::string body;
  for (const std::size_t k : evenly(result.step_ends.size(), most_moments)) {
    const double end = result.step_ends[k];
    body += table_row({std::to_string(k + 1), time(end - (k > 0 ? result.step_ends[k - 1] : 0)), time(end)});
  }
  const std::string note = std::to_string(most_moments) + " of " + std::to_string(result.step_ends.size()) + " steps.";
  return (result.step_ends.size() > most_moments ? paragraph(note) : "") +
         table("Steps", {"Step", "Lasted", "Ended at"}, body);
}

inline std::string accuracy_markup(const Result& result) {
  const auto share = [](const std::optional<double>& value, const char* of_what, const char* otherwise) {
    return value ? readable(*value, 2) + of_what : otherwise;
  };
  const char* scale = result.current_controlled ? " V in the potential, and that share of the duration in time"
                                                : " of the largest current";
  return table(
      "Accuracy", {},
      table_row({"Error estimate", share(result.error_estimate, scale, "none: this grid has no error control")}) +
          table_row(
              {"Mass balance", share(result.mass_balance, " of the amount converted", "not known for this model")}) +
          table_row({"Mesh nodes", std::to_string(result.effort.nodes)}) +
          table_row({"Time steps", std::to_string(result.effort.steps)}) +
          table_row({"Samples", std::to_string(result.time.size())}));
}

}  // namespace detail::drawing

EMUVOLT_API std::vector<double> report_times(const Result& result) {
  using namespace detail::drawing;
  check_result(result);
  std::vector<double> candidates = result.time;
  const std::vector<std::size_t> ends = cycle_ends(result.potential);
  if (ends.size() > 4 && !against_time(result, Against::automatic)) {
    candidates.erase(candidates.begin() + static_cast<std::ptrdiff_t>(ends[1] + 1),
                     candidates.begin() + static_cast<std::ptrdiff_t>(ends[ends.size() - 2]));
  }
  std::vector<double> times;
  for (const std::size_t k : evenly(candidates.size(), most_moments)) times.push_back(candidates[k]);
  return times;
}

EMUVOLT_API std::string html_report(const Result& result, const ReportOptions& options) {
  using namespace detail::drawing;
  check_result(result);
  std::vector<std::string> warnings = result.warnings;
  if (result.cancelled) warnings.emplace_back("The run was cancelled before the program's end.");
  const std::string findings = result.current_controlled ? section("steps", "Steps", steps_markup(result))
                                                         : section("peaks", "Peaks", peaks_markup(result));
  const std::string tables = findings + section("accuracy", "Accuracy", accuracy_markup(result));
  return page(options, "Simulation",
              warnings_section(warnings) + Player(result).markup() + element("div", {{"class", "columns"}}, tables));
}

}  // namespace emuvolt
