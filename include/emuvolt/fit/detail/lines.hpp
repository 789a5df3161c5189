#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "emuvolt/measured/sweeps.hpp"

namespace emuvolt::detail::fitting {

/// Potential against strictly rising time.
struct Trace {
  std::vector<double> time;
  std::vector<double> potential;
};

/// A straight stretch of a trace. Neighbours share their end rows.
struct StraightLine {
  std::size_t first = 0;
  std::size_t last = 0;
  double mean_time = 0;
  double mean_potential = 0;
  double slope = 0;

  double at(double time) const { return mean_potential + slope * (time - mean_time); }
  std::size_t rows() const { return last - first + 1; }
};

inline double distance_from_chord(const Trace& trace, std::size_t first, std::size_t last, std::size_t row) {
  const double along = (trace.time[row] - trace.time[first]) / (trace.time[last] - trace.time[first]);
  return std::abs(trace.potential[row] - std::lerp(trace.potential[first], trace.potential[last], along));
}

/// How far a row may lie from its line: six times the noise, and from 0.2% to 5% of the range. The noise is read from
/// the ninth decile, since the median misses the rounding of a coarse converter.
inline double line_tolerance(const Trace& trace) {
  std::vector<double> bends;
  for (std::size_t i = 2; i < trace.time.size(); ++i) bends.push_back(distance_from_chord(trace, i - 2, i, i - 1));
  std::sort(bends.begin(), bends.end());
  const double twice_the_noise = bends.empty() ? 0 : bends[(bends.size() - 1) * 9 / 10];
  const double range = spread_of(trace.potential);
  constexpr double below_any_step = 0.02;  // V. A range this small may be nothing but noise on a hold.
  if (range < below_any_step) return std::max(3 * twice_the_noise, 0.002 * below_any_step);
  return std::clamp(3 * twice_the_noise, 0.002 * range, 0.05 * range);
}

/// Without the single rows that stand far outside both neighbours, unless they are vertices.
inline Trace without_glitches(const Trace& trace, double tolerance) {
  std::vector<bool> is_vertex(trace.time.size());
  for (const Sweep& sweep : find_sweeps(trace.potential)) is_vertex[sweep.last] = true;
  Trace kept;
  for (std::size_t i = 0; i < trace.time.size(); ++i) {
    if (!is_vertex[i] && std::abs(trace.potential[i] - without_glitch(trace.potential, i)) > tolerance) continue;
    kept.time.push_back(trace.time[i]);
    kept.potential.push_back(trace.potential[i]);
  }
  return kept;
}

/// Least squares. The end rows may belong to the neighbours, so they are left out where there are rows to spare.
inline StraightLine fit_line(const Trace& trace, std::size_t first, std::size_t last) {
  const std::size_t margin = last - first >= 3 ? 1 : 0;
  const auto count = static_cast<double>(last - first + 1 - 2 * margin);
  StraightLine line{.first = first, .last = last};
  for (std::size_t i = first + margin; i + margin <= last; ++i) {
    line.mean_time += trace.time[i] / count;
    line.mean_potential += trace.potential[i] / count;
  }
  double cross = 0;
  double square = 0;
  for (std::size_t i = first + margin; i + margin <= last; ++i) {
    const double offset = trace.time[i] - line.mean_time;
    cross += offset * (trace.potential[i] - line.mean_potential);
    square += offset * offset;
  }
  line.slope = square > 0 ? cross / square : 0;
  return line;
}

inline bool follows(const Trace& trace, const StraightLine& line, double tolerance) {
  for (std::size_t i = line.first; i <= line.last; ++i) {
    if (std::abs(trace.potential[i] - line.at(trace.time[i])) > tolerance) return false;
  }
  return true;
}

inline std::size_t furthest_from_chord(const Trace& trace, std::size_t first, std::size_t last) {
  std::size_t furthest = first + 1;
  for (std::size_t i = first + 2; i < last; ++i) {
    if (distance_from_chord(trace, first, last, i) > distance_from_chord(trace, first, last, furthest)) furthest = i;
  }
  return furthest;
}

/// Appends a line, or lengthens the last one where noise split what is one line.
inline void append_line(const Trace& trace, const StraightLine& line, double tolerance,
                        std::vector<StraightLine>& lines) {
  if (!lines.empty()) {
    const StraightLine joined = fit_line(trace, lines.back().first, line.last);
    if (follows(trace, joined, tolerance)) {
      lines.back() = joined;
      return;
    }
  }
  lines.push_back(line);
}

/// Starts from the sweeps, and splits each at its holds, jumps and changes of rate. Needs at least two rows.
inline std::vector<StraightLine> find_lines(const Trace& trace, double tolerance) {
  std::vector<std::pair<std::size_t, std::size_t>> pending;
  for (const Sweep& sweep : find_sweeps(trace.potential)) pending.emplace_back(sweep.first, sweep.last);
  if (pending.empty()) pending.emplace_back(0, trace.time.size() - 1);
  std::reverse(pending.begin(), pending.end());

  std::vector<StraightLine> lines;
  while (!pending.empty()) {
    const auto [first, last] = pending.back();
    pending.pop_back();
    if (first == last) continue;
    const StraightLine line = fit_line(trace, first, last);
    if (line.rows() == 2 || follows(trace, line, tolerance)) {
      append_line(trace, line, tolerance, lines);
    } else {
      const std::size_t split = furthest_from_chord(trace, first, last);
      pending.emplace_back(split, last);
      pending.emplace_back(first, split);
    }
  }
  return lines;
}

}  // namespace emuvolt::detail::fitting
