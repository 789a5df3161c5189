#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/program/tabulated.hpp"

namespace emuvolt {
namespace detail {

/// Times must start at 0 or later and never go back.
inline void require_ordered_times(std::string_view key, const std::vector<double>& times) {
  double previous = 0;
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (!(std::isfinite(times[i]) && times[i] >= previous)) {
      refuse(element_key(key, i), times[i], "must be finite, not negative, and not before the time before it");
    }
    previous = times[i];
  }
}

}  // namespace detail

EMUVOLT_API void TabulatedProgram::validate() const {
  if (time.size() < 2)
    throw ParameterError("program.time", std::to_string(time.size()) + " points", "needs two or more");
  if (potential.size() != time.size()) {
    throw ParameterError("program.potential", std::to_string(potential.size()) + " points",
                         "must have as many as the times, " + std::to_string(time.size()));
  }
  detail::require_ordered_times("program.time", time);
  detail::require_ordered_times("program.sample_times", sample_times);
  if (time.front() != 0) detail::refuse("program.time.1", time.front(), "must be 0");
  detail::require_positive(detail::element_key("program.time", time.size() - 1), time.back());
  if (!sample_times.empty() && sample_times.back() > detail::latest_time(time.back())) {
    detail::refuse(detail::element_key("program.sample_times", sample_times.size() - 1), sample_times.back(),
                   "must not be after the program's end, " + detail::number_text(time.back()) + " s");
  }
  for (std::size_t i = 0; i < potential.size(); ++i) {
    detail::require_potential(detail::element_key("program.potential", i), potential[i]);
  }
}

EMUVOLT_API Waveform TabulatedProgram::waveform() const {
  validate();
  auto samples = std::make_shared<std::vector<double>>(sample_times.empty() ? time : sample_times);
  if (sample_times.empty()) samples->erase(std::unique(samples->begin(), samples->end()), samples->end());
  std::erase(*samples, 0.0);
  const auto count = static_cast<double>(samples->size());
  const std::size_t rows = detail::checked_sample_count(count, "program.sample_times", count);

  std::vector<std::size_t> corners;
  for (std::size_t i = 0; i + 1 < time.size(); ++i) {
    if (time[i + 1] > time[i]) corners.push_back(i);
  }
  const auto segment = [time = time, potential = potential, corners, samples](std::size_t index) {
    const std::size_t i = corners[index];
    const auto after = [&](double corner) {
      return std::partition_point(samples->begin(), samples->end(),
                                  [&](double at) { return detail::reached(at, corner); });
    };
    const auto first = after(time[i]);
    const auto last = index + 1 == corners.size() ? samples->end() : after(time[i + 1]);
    return detail::Segment{.start_time = time[i],
                           .duration = time[i + 1] - time[i],
                           .from = potential[i],
                           .to = potential[i + 1],
                           .samples = static_cast<std::size_t>(last - first),
                           .listed_sample_times = samples->data() + (first - samples->begin())};
  };
  return Waveform({.start_potential = potential.front(), .segments = corners.size(), .segment = segment, .rows = rows});
}

}  // namespace emuvolt
