#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "emuvolt/fit/detail/technique/rows.hpp"

// Chronopotentiometry: the rows' currents are the program, and their potentials are fitted.
namespace emuvolt::detail::fitting {

/// Rows that share one current.
struct CurrentLevel {
  std::size_t first = 0;
  std::size_t last = 0;
  double current = 0;
};

/// Empty unless the currents rest on levels, and jump from one to the next.
inline std::vector<CurrentLevel> find_current_levels(const std::vector<double>& currents) {
  double largest = 0;
  for (const double current : currents) largest = std::max(largest, std::abs(current));
  const double noise = potential_noise(currents);
  const double tolerance = std::clamp(8 * noise, 0.005 * largest, 0.2 * largest);
  std::vector<CurrentLevel> levels;
  std::size_t resting = 0;
  std::size_t creeping = 0;
  for (std::size_t first = 0, end = 0; first < currents.size(); first = end) {
    std::vector<double> level{currents[end++]};
    while (end < currents.size() && std::abs(currents[end] - level.front()) <= tolerance)
      level.push_back(currents[end++]);
    if (level.size() >= 3) resting += level.size();
    if (first > 0 && std::abs(currents[first] - currents[first - 1]) < tolerance / 2) ++creeping;
    const double current = median_of(std::move(level));
    levels.push_back({first, end - 1, std::abs(current) <= std::max(2 * noise, 1e-4 * largest) ? 0 : current});
  }
  const bool is_stepped = 5 * resting >= 4 * currents.size() && creeping <= 1 + levels.size() / 10;
  return is_stepped ? levels : std::vector<CurrentLevel>{};
}

/// Where the potential leaps, at the start of a step and at a transition, the least error in time would outweigh all
/// the other rows.
inline std::vector<double> leaping_row_times(const std::vector<CurrentLevel>& levels, const Curve& curve) {
  constexpr double ranges_per_step = 10;
  const double range = spread_of(curve.potential);
  const double noise = potential_noise(curve.potential);
  std::vector<double> times{curve.time.front()};
  for (const CurrentLevel& level : levels) {
    const double duration = curve.time[level.last] - curve.time[level.first];
    for (std::size_t i = level.first; i <= level.last; ++i) {
      const std::size_t before = i > level.first ? i - 1 : i;
      const std::size_t after = i < level.last ? i + 1 : i;
      const double change = std::abs(curve.potential[after] - curve.potential[before]) - 6 * noise;
      if (change * duration > ranges_per_step * range * (curve.time[after] - curve.time[before]))
        times.push_back(curve.time[i]);
    }
  }
  return times;
}

/// Up to the last row that counts: what follows may be a current that the model cannot sustain.
inline void keep_rows_until_last_counted(Curve& curve) {
  const std::size_t rows = curve.counted.back() + 1;
  for (auto* column : {&curve.time, &curve.potential, &curve.imposed}) column->resize(rows);
  curve.sample.resize(rows);
}

/// Each jump follows directly on the last row before it.
inline TimedCurrents currents_through(double start, const Curve& curve) {
  TimedCurrents steps{start, {}, {}, {}};
  for (std::size_t i = 0; i < curve.time.size(); ++i) {
    if (curve.sample[i] == steps.sample_times.size()) continue;
    steps.sample_times.push_back(curve.time[i]);
    if (steps.currents.empty() || steps.currents.back() != curve.imposed[i]) {
      steps.currents.push_back(curve.imposed[i]);
      steps.ends.emplace_back();
    }
    steps.ends.back() = curve.time[i];
  }
  return steps;
}

inline void prepare_current_steps(const FitData& data, Curve& curve) {
  validate_timed_rows(data.measurement);
  const Measurement rows = up_to_cycle(data.measurement, data.cycle);
  const std::vector<CurrentLevel> levels = find_current_levels(rows.current);
  if (levels.empty()) throw InputError("the currents do not rest on levels, as those of current steps do");
  set_row_times(rows, 0, curve);
  curve.potential = rows.potential;
  for (const CurrentLevel& level : levels) {
    curve.imposed.resize(level.last + 1, level.current);
    curve.largest_current = std::max(curve.largest_current, std::abs(level.current));
  }
  if (curve.largest_current == 0) throw InputError("the current is zero on every row");
  choose_counted_rows(data, leaping_row_times(levels, curve), curve);
  keep_rows_until_last_counted(curve);
  curve.measured = curve.potential;

  std::vector<double> counted;
  counted.reserve(curve.counted.size());
  for (const std::size_t row : curve.counted) counted.push_back(curve.measured[row]);
  constexpr double least_range = 0.01;  // V. A potential that hardly moves must not outweigh the other curves.
  curve.scale.assign(curve.measured.size(), std::max(spread_of(counted), least_range));

  const TimedCurrents steps = currents_through(rows.settings.start.value_or(rows.potential.front()), curve);
  if (steps.currents.size() > 1) {
    curve.warnings.push_back(
        {DiagnosticCode::uncertain_program,
         "The current jumps in " + curve.name + "; each jump is taken to follow directly on the last row before it."});
  }
  curve.applied = steps;
}

}  // namespace emuvolt::detail::fitting
