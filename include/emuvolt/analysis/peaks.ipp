#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>
#include <vector>

#include "emuvolt/analysis/peaks.hpp"
#include "emuvolt/detail/linalg/polynomials.hpp"

namespace emuvolt {
namespace detail {

/// Rows over which the potential moves one way.
struct SweepRows {
  std::size_t first;
  std::size_t last;
  double direction;
};

inline std::vector<SweepRows> sweep_rows(const Result& result) {
  std::vector<SweepRows> sweeps;
  // The row at t = 0 reports no current by convention, which would make the next one look like a peak.
  const std::size_t first = !result.time.empty() && result.time.front() == 0 ? 1 : 0;
  for (std::size_t row = first + 1; row < result.potential.size(); ++row) {
    const double change = result.potential[row] - result.potential[row - 1];
    if (change == 0) continue;
    const double direction = std::copysign(1.0, change);
    if (sweeps.empty() || sweeps.back().direction != direction) sweeps.push_back({row - 1, row, direction});
    sweeps.back().last = row;
  }
  return sweeps;
}

/// The top of the polynomial through the five rows around the highest, or three beside a vertex.
inline Peak interpolated_peak(const Result& result, const SweepRows& sweep, std::size_t top) {
  const std::size_t reach = std::min({std::size_t{2}, top - sweep.first, sweep.last - top});
  const auto around = [&](const std::vector<double>& column) {
    return std::span(column).subspan(top - reach, 2 * reach + 1);
  };
  const auto current = [&](double time) { return interpolate(around(result.time), around(result.current), time); };

  double early = result.time[top - 1];
  double late = result.time[top + 1];
  for (int narrowing = 0; narrowing < 36; ++narrowing) {
    const double golden = (late - early) / std::numbers::phi;
    if (sweep.direction * (current(late - golden) - current(early + golden)) > 0) {
      late = early + golden;
    } else {
      early = late - golden;
    }
  }
  const double time = (early + late) / 2;
  Peak peak{time, interpolate(around(result.time), around(result.potential), time), current(time)};
  if (!std::isfinite(peak.current))
    peak = {result.time[top], result.potential[top], result.current[top]};  // Repeated times.
  peak.anodic = sweep.direction > 0;
  return peak;
}

/// The rows of maxima that rise and fall by more than `noise`.
inline std::vector<std::size_t> prominent_rows(const Result& result, const SweepRows& sweep, double noise) {
  const auto height = [&](std::size_t row) { return sweep.direction * result.current[row]; };
  std::vector<std::size_t> tops;
  std::size_t extreme = sweep.first;
  bool climbing = false;
  for (std::size_t row = sweep.first + 1; row <= sweep.last; ++row) {
    const double progress = (height(row) - height(extreme)) * (climbing ? 1 : -1);
    if (progress < -noise) {
      if (climbing) tops.push_back(extreme);
      climbing = !climbing;
    }
    if (progress > 0 || progress < -noise) extreme = row;
  }
  return tops;
}

/// Whether the current stays level on one side of a top: over at least 50 mV, and all the way to the next top or the
/// sweep's end, it drops by less than a fiftieth of what it does on the other side.
inline bool is_plateau(const Result& result, const SweepRows& sweep, std::size_t before, std::size_t top,
                       std::size_t after) {
  constexpr double flat_share = 0.02;
  constexpr double flat_width = 0.05;
  const auto depth = [&](std::size_t first, std::size_t last) {
    double deepest = 0;
    for (std::size_t row = first; row <= last; ++row)
      deepest = std::max(deepest, sweep.direction * (result.current[top] - result.current[row]));
    return deepest;
  };
  const auto span = [&](std::size_t row) { return std::abs(result.potential[row] - result.potential[top]); };
  const double rise = depth(before, top);
  const double fall = depth(top, after);
  return (span(after) > flat_width && fall < flat_share * rise) ||
         (span(before) > flat_width && rise < flat_share * fall);
}

}  // namespace detail

EMUVOLT_API std::vector<Peak> find_peaks(const Result& result) {
  if (result.current_controlled) return {};
  double largest = 0;
  for (const double current : result.current) largest = std::max(largest, std::abs(current));
  const double noise = largest * std::max(2 * result.error_estimate.value_or(1e-4), 1e-6);

  std::vector<Peak> peaks;
  int number = 0;
  for (const detail::SweepRows& sweep : detail::sweep_rows(result)) {
    ++number;
    const std::vector<std::size_t> tops = detail::prominent_rows(result, sweep, noise);
    for (std::size_t i = 0; i < tops.size(); ++i) {
      const std::size_t before = i > 0 ? tops[i - 1] : sweep.first;
      if (detail::is_plateau(result, sweep, before, tops[i], i + 1 < tops.size() ? tops[i + 1] : sweep.last)) continue;
      peaks.push_back(detail::interpolated_peak(result, sweep, tops[i]));
      peaks.back().sweep = number;
    }
  }
  return peaks;
}

}  // namespace emuvolt
