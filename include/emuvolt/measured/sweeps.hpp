#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "emuvolt/detail/require.hpp"

namespace emuvolt {

/// A run of rows over which the potential moves one way, but for noise and holds.
struct Sweep {
  std::size_t first = 0;  ///< Index of its first row, which is the last row of the sweep before.
  std::size_t last = 0;   ///< Index of its last row: a vertex, or the end of the data.
  bool rising = false;    ///< Whether the potential increases.
};

namespace detail {

/// The upper median; 0 of nothing.
inline double median_of(std::vector<double> values) {
  if (values.empty()) return 0;
  const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

/// The largest value less the smallest; 0 of nothing.
inline double spread_of(std::span<const double> values) {
  if (values.empty()) return 0;
  const auto [low, high] = std::minmax_element(values.begin(), values.end());
  return *high - *low;
}

/// The standard deviation of the noise on straight sweeps. Second differences hold noise alone, but at the vertices,
/// which the median ignores.
inline double potential_noise(std::span<const double> potential) {
  std::vector<double> bends;
  for (std::size_t i = 2; i < potential.size(); ++i) {
    bends.push_back(std::abs(potential[i] - 2 * potential[i - 1] + potential[i - 2]));
  }
  constexpr double median_bend_of_unit_noise = 1.652;  // 0.6745 √6
  return median_of(std::move(bends)) / median_bend_of_unit_noise;
}

/// Row i with a one-row glitch taken out. In a short record a glitch cannot be told from a vertex.
inline double without_glitch(std::span<const double> potential, std::size_t i) {
  if (potential.size() < 16 || i == 0 || i + 1 == potential.size()) return potential[i];
  const auto [low, high] = std::minmax(potential[i - 1], potential[i + 1]);
  return std::clamp(potential[i], low, high);
}

/// Taking out glitches blunts a vertex; this is its tip.
inline std::size_t vertex_near(std::span<const double> potential, std::size_t i, bool rising) {
  const bool next_is_further = rising ? potential[i + 1] > potential[i] : potential[i + 1] < potential[i];
  return next_is_further && i + 2 < potential.size() ? i + 1 : i;
}

/// Ten times the noise, and from 1% to 25% of the potential range.
inline double default_hysteresis(std::span<const double> potential) {
  const double range = spread_of(potential);
  return std::clamp(10 * potential_noise(potential), 0.01 * range, 0.25 * range);
}

}  // namespace detail

/// Splits finite potentials (V) into sweeps, which together cover every row. A turn counts once the potential has come
/// back by more than `hysteresis` (V, not negative). There are no sweeps if it never moves that far.
inline std::vector<Sweep> find_sweeps(std::span<const double> potential, double hysteresis) {
  detail::require_not_negative("hysteresis", hysteresis);
  const auto level = [&](std::size_t i) { return detail::without_glitch(potential, i); };
  std::size_t i = 1;
  while (i < potential.size() && std::abs(level(i) - level(0)) <= hysteresis) ++i;
  if (i >= potential.size()) return {};

  std::vector<Sweep> sweeps{{.first = 0, .last = potential.size() - 1, .rising = level(i) > level(0)}};
  for (std::size_t furthest = i; i < potential.size(); ++i) {
    const bool rising = sweeps.back().rising;
    const double advance = rising ? level(i) - level(furthest) : level(furthest) - level(i);
    if (advance < -hysteresis) {
      sweeps.back().last = std::min(detail::vertex_near(potential, furthest, rising), i - 1);
      sweeps.push_back({.first = sweeps.back().last, .last = potential.size() - 1, .rising = !rising});
    }
    if (advance > 0 || advance < -hysteresis) furthest = i;
  }
  return sweeps;
}

/// The same, with a hysteresis of ten times the noise of the potentials, kept from 1% to 25% of their range.
inline std::vector<Sweep> find_sweeps(std::span<const double> potential) {
  return find_sweeps(potential, detail::default_hysteresis(potential));
}

}  // namespace emuvolt
