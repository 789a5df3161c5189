#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/detail/number_text.hpp"
#include "emuvolt/measured/detail/report.hpp"
#include "emuvolt/measured/measurement.hpp"
#include "emuvolt/measured/sweeps.hpp"

namespace emuvolt::detail::measured {

/// Sets the values between two rows on the straight line that joins them.
inline void space_evenly(std::vector<double>& values, std::size_t first, std::size_t last) {
  for (std::size_t i = first + 1; i < last; ++i) {
    const double share = static_cast<double>(i - first) / static_cast<double>(last - first);
    values[i] = std::min(values[first] + share * (values[last] - values[first]), std::max(values[first], values[last]));
  }
}

/// The volts swept up to each row. Summing every step would count noise as distance.
inline std::vector<double> distance_swept(const std::vector<double>& potential, const std::vector<Sweep>& sweeps) {
  std::vector<double> distance(potential.size());
  const double tolerance = default_hysteresis(potential);
  for (const Sweep& sweep : sweeps) {
    std::size_t stalls = 0;
    for (std::size_t i = sweep.first + 1; i <= sweep.last; ++i) {
      const double advance = (sweep.rising ? 1 : -1) * (without_glitch(potential, i) - potential[sweep.first]);
      const double tip = std::abs(potential[i] - potential[sweep.first]);
      distance[i] = std::max(distance[i - 1], distance[sweep.first] + (i == sweep.last ? tip : advance));
      if (distance[i] == distance[i - 1]) ++stalls;
    }
    // Where noise or rounding hides the steps, but the rows are evenly spaced within it, even spacing is the truth.
    const auto rows = static_cast<double>(sweep.last - sweep.first);
    const double step = (distance[sweep.last] - distance[sweep.first]) / rows;
    bool even = stalls > 1;
    for (std::size_t i = sweep.first; even && i < sweep.last; ++i) {
      even = std::abs(distance[i] - distance[sweep.first] - step * static_cast<double>(i - sweep.first)) <= tolerance;
    }
    if (even) space_evenly(distance, sweep.first, sweep.last);
  }
  return distance;
}

/// The median rate over the middle halves of the long sweeps, which holds at the vertices do not touch.
inline std::optional<double> rate_from_times(const Measurement& data, const std::vector<Sweep>& sweeps) {
  const std::vector<double>& potential = data.potential;
  const auto span = [&](const Sweep& sweep) { return std::abs(potential[sweep.last] - potential[sweep.first]); };
  double longest = 0;
  for (const Sweep& sweep : sweeps) longest = std::max(longest, span(sweep));
  std::vector<double> rates;
  for (const Sweep& sweep : sweeps) {
    if (span(sweep) < longest / 2) continue;
    const auto gone = [&](std::size_t i) { return std::abs(potential[i] - potential[sweep.first]); };
    std::size_t from = sweep.first;
    while (from + 1 < sweep.last && gone(from + 1) <= 0.25 * span(sweep)) ++from;
    std::size_t to = from + 1;
    while (to < sweep.last && gone(to) < 0.75 * span(sweep)) ++to;
    const double rate = std::abs(potential[to] - potential[from]) / (data.time[to] - data.time[from]);
    const bool jump = to == from + 1 && sweep.last - sweep.first > 4;
    if (std::isfinite(rate) && rate > 0 && !jump) rates.push_back(rate);
  }
  return rates.empty() ? std::nullopt : std::optional(median_of(rates));
}

/// The rate at which most rows move, if they agree on one. It survives wild potentials where control was lost.
inline std::optional<double> prevailing_rate(const Measurement& data) {
  constexpr std::size_t lag = 4;
  if (data.time.size() < 10 * lag) return std::nullopt;
  std::vector<double> rates;
  for (std::size_t i = lag; i < data.time.size(); ++i) {
    const double duration = data.time[i] - data.time[i - lag];
    rates.push_back(duration > 0 ? std::abs(data.potential[i] - data.potential[i - lag]) / duration : 0);
  }
  const double usual = median_of(rates);
  const auto agrees = [usual](double rate) { return std::abs(rate - usual) < 0.05 * usual; };
  const auto count = static_cast<std::size_t>(std::count_if(rates.begin(), rates.end(), agrees));
  return 4 * count > 3 * rates.size() ? std::optional(usual) : std::nullopt;
}

inline double usual_time_step(const std::vector<double>& time) {
  std::vector<double> steps;
  for (std::size_t i = 1; i < time.size(); ++i) {
    if (time[i] > time[i - 1]) steps.push_back(time[i] - time[i - 1]);
  }
  return median_of(steps);
}

/// Fills in the times of rows that have none, or gives up the column if most have none.
inline void fill_missing_times(std::vector<double>& time, Report& report) {
  const auto is_absent = [](double value) { return std::isnan(value); };
  const auto missing = static_cast<std::size_t>(std::count_if(time.begin(), time.end(), is_absent));
  if (missing == 0) return;
  if (2 * missing >= time.size()) {
    if (missing < time.size())
      report.note(DiagnosticCode::left_out, "The time column was not used, as it is empty on most rows.");
    return time.clear();
  }
  report.note(DiagnosticCode::assumed,
              "Rows without a time (" + std::to_string(missing) + ") got one from the rows around them.");
  const double step = usual_time_step(time);
  auto known = static_cast<std::size_t>(std::find_if_not(time.begin(), time.end(), is_absent) - time.begin());
  for (std::size_t i = known; i-- > 0;) time[i] = time[i + 1] - step;
  for (std::size_t i = known + 1; i < time.size(); ++i) {
    if (is_absent(time[i])) continue;
    space_evenly(time, known, i);
    known = i;
  }
  for (std::size_t i = known + 1; i < time.size(); ++i) time[i] = time[i - 1] + step;
}

/// Makes time start at 0, and run on where a clock passes midnight or starts again with a new scan.
inline void run_from_zero(std::vector<double>& time, bool clock, Report& report) {
  constexpr double day = 86400;
  const double step = usual_time_step(time);
  double origin = time.front();
  double before = origin;
  std::vector<std::size_t> restarts;
  for (std::size_t i = 0; i < time.size(); ++i) {
    const double written = time[i];
    if (clock && written < before - day / 2) {
      origin -= day;
    } else if (written < before) {
      origin = written - time[i - 1] - step;
      restarts.push_back(i);
    }
    before = written;
    time[i] = std::max(written - origin, i == 0 ? 0 : time[i - 1]);
  }
  if (restarts.empty()) return;
  const std::string where = "at data row " + std::to_string(restarts.front() + 1) +
                            (restarts.size() > 1 ? " and at " + std::to_string(restarts.size() - 1) + " more" : "");
  if (4 * restarts.size() > time.size()) {
    report.fail(0, "the time falls " + where + "; the rows must be in the order of measurement");
  }
  report.note(DiagnosticCode::suspect_data, "The time falls " + where + "; it was made to run on, with no pause.");
}

/// Times written with too few digits repeat. The scan rate gives better ones, if it agrees with them; else the rows
/// that share a time are spread up to the next.
inline void refine_rounded_times(Measurement& data, const std::vector<Sweep>& sweeps, Report& report) {
  std::vector<double>& time = data.time;
  std::size_t repeats = 0;
  double coarsest = 0;
  for (std::size_t i = 1; i < time.size(); ++i) {
    if (time[i] == time[i - 1] && data.potential[i] != data.potential[i - 1]) ++repeats;
    if (i > 1 && time[i - 1] == time[i - 2]) coarsest = std::max(coarsest, time[i] - time[i - 1]);
  }
  if (repeats <= sweeps.size() || coarsest == 0) return;  // a jump in potential may take no time
  std::vector<double> finer = distance_swept(data.potential, sweeps);
  bool agrees = data.scan_rate.has_value();
  for (std::size_t i = 0; agrees && i < time.size(); ++i) {
    finer[i] /= *data.scan_rate;
    agrees = std::abs(finer[i] - time[i]) <= 2 * coarsest;
  }
  report.note(DiagnosticCode::suspect_data,
              std::string("The file's times are rounded so that they repeat; ") +
                  (agrees ? "finer ones come from its scan rate." : "rows that share one were spaced evenly."));
  if (agrees) return time.swap(finer);
  std::size_t first = 0;
  for (std::size_t i = 1; i < time.size(); ++i) {
    if (time[i] == time[first]) continue;
    space_evenly(time, first, i);
    first = i;
  }
  const double step = first > 0 ? time[first] - time[first - 1] : 0;
  for (std::size_t i = first + 1; i < time.size(); ++i) time[i] = time[i - 1] + step;
}

inline std::string rate_text(double rate) { return number_text(rate, 4) + " V/s"; }

/// Mends the file's own times, or gives them up.
inline void mend_times(std::vector<double>& time, bool clock, Report& report) {
  fill_missing_times(time, report);
  if (time.size() > 1 && spread_of(time) == 0) {
    report.note(DiagnosticCode::left_out, "The time column was not used, as it never changes.");
    time.clear();
  }
  if (!time.empty()) run_from_zero(time, clock, report);
}

/// The rate at which the base of a staircase or a pulse technique moves.
inline std::optional<double> rate_of_steps(const TechniqueSettings& settings) {
  if (settings.step && settings.frequency) return *settings.step * *settings.frequency;
  if (settings.step && settings.period) return *settings.step / *settings.period;
  return std::nullopt;
}

/// The times of a scan come from the file, else from its scan rate, else from the user's.
inline void settle_scan_times(Measurement& data, const std::vector<Sweep>& sweeps, std::optional<double> given_rate,
                              Report& report) {
  const auto differ = [](double a, double b, double share) { return std::abs(a - b) > share * std::max(a, b); };
  if (data.time.empty() && !data.scan_rate) data.scan_rate = rate_of_steps(data.settings);
  if (!data.time.empty()) {
    refine_rounded_times(data, sweeps, report);
    auto rate = rate_from_times(data, sweeps);
    if (const auto usual = prevailing_rate(data); rate && usual && differ(*rate, *usual, 0.5)) rate = usual;
    if (rate && data.scan_rate && differ(*rate, *data.scan_rate, 0.1)) {
      report.note(DiagnosticCode::suspect_data, "The file states " + rate_text(*data.scan_rate) +
                                                    ", but its times, which were kept, give " + rate_text(*rate) + ".");
      data.scan_rate = rate;
    }
    if (!data.scan_rate) data.scan_rate = rate;
  }
  if (given_rate && data.scan_rate && differ(*given_rate, *data.scan_rate, 0.02)) {
    report.note(DiagnosticCode::unused_option, "`scan_rate` is " + rate_text(*given_rate) + ", but the file gives " +
                                                   rate_text(*data.scan_rate) + ", which was kept.");
  }
  if (!data.time.empty()) return;
  if (!data.scan_rate) data.scan_rate = given_rate;
  if (!data.scan_rate)
    return report.note(DiagnosticCode::assumed,
                       "The file has neither times nor a scan rate; set `scan_rate` to get times.");
  if (sweeps.empty())
    return report.note(DiagnosticCode::suspect_data, "The potential does not move, so the scan rate gives no times.");
  data.time = distance_swept(data.potential, sweeps);
  for (double& time : data.time) time /= *data.scan_rate;
  if (!std::isfinite(data.time.back())) refuse("scan_rate", *data.scan_rate, "is too small to give finite times");
}

}  // namespace emuvolt::detail::measured
