#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "emuvolt/error.hpp"
#include "emuvolt/measured/sweeps.hpp"
#include "emuvolt/plot/detail/palette.hpp"
#include "emuvolt/plot/detail/scale.hpp"
#include "emuvolt/plot/figure.hpp"

namespace emuvolt::detail::drawing {

inline constexpr double gap = std::numeric_limits<double>::quiet_NaN();

/// Results are plain structs that anyone may fill, so their columns are not trusted to be equally long.
inline void check_length(const std::string& name, std::size_t length, std::size_t expected) {
  if (length == expected) return;
  throw ParameterError(name, std::to_string(length) + " values", "must have " + std::to_string(expected));
}

/// The indices below `count`, or `most` of them evenly spread from the first to the last; `most` is at least 2.
inline std::vector<std::size_t> evenly(std::size_t count, std::size_t most) {
  std::vector<std::size_t> indices(std::min(count, most));
  for (std::size_t k = 0; k < indices.size(); ++k) {
    indices[k] = count <= most ? k : (k * (count - 1) + (most - 1) / 2) / (most - 1);
  }
  return indices;
}

/// The sweeps that turn back by more than `part` of the whole range.
inline std::vector<Sweep> sweeps_over(std::span<const double> values, double part) {
  return find_sweeps(values, part * extent_of(values).size());
}

/// The first row, each later one at which the potential leaves its start as it first did, and the last row.
inline std::vector<std::size_t> cycle_ends(std::span<const double> potential) {
  const std::vector<Sweep> sweeps = sweeps_over(potential, 0.1);
  const double range = extent_of(potential).size();
  std::vector<std::size_t> ends{0};
  for (std::size_t sweep = 2; sweep < sweeps.size(); sweep += 2) {
    const auto advance = [&](std::size_t row) { return (sweeps[0].rising ? 1 : -1) * (potential[row] - potential[0]); };
    if (advance(sweeps[sweep].last) <= 0.02 * range) continue;
    std::size_t row = sweeps[sweep].first;
    while (advance(row + 1) <= 1e-9 * range) ++row;
    ends.push_back(row);
  }
  ends.push_back(potential.size() - 1);
  return ends;
}

/// Whether the potential mostly rests, on a few levels.
inline bool is_stepped(std::span<const double> potential) {
  const Extent extent = extent_of(potential);
  if (extent.size() < 2e-3) return true;  // One level, with its noise.
  std::set<long> levels;
  std::size_t resting = 0;
  for (std::size_t k = 1; k < potential.size(); ++k) {
    levels.insert(std::lround(50 * (potential[k] - extent.low) / extent.size()));
    if (std::abs(potential[k] - potential[k - 1]) < extent.size() / 50) ++resting;
  }
  return levels.size() <= 12 && 2 * resting > potential.size();
}

/// Whether a fast oscillation rides on the sweeps. For exact potentials only: noise would pass for one.
inline bool is_modulated(std::span<const double> potential) {
  return sweeps_over(potential, 0.002).size() > 20 * std::max<std::size_t>(sweeps_over(potential, 0.9).size(), 1);
}

inline Axis abscissa(bool time) { return time ? Axis{"Time", "s"} : Axis{"Potential", "V"}; }

inline Axis current_axis() { return {"Current", "A"}; }

/// Puts the potential under the figure's transient.
inline void add_program_panel(Figure& figure, const std::vector<double>& time, const std::vector<double>& potential) {
  figure.panels.back().x.label.clear();
  const Series program{.x = time, .y = potential, .color = black, .width = 1.2};
  figure.panels.push_back({.x = abscissa(true), .y = abscissa(false), .series = {program}, .height = 90});
}

/// Colours curves that have an order along one scale. Of many, only some keep their place in the legend.
inline void style_in_order(Panel& panel, std::size_t whole_count, const std::string& noun) {
  constexpr std::size_t most_named = 12;
  const std::size_t count = panel.series.size();
  const std::vector<std::size_t> named = evenly(count, count > most_named ? 6 : most_named);
  for (std::size_t k = 0; k < count; ++k) {
    panel.series[k].color = count == 1 ? black : ordered_color(k, count);
    panel.series[k].width = count > most_named ? 1 : 1.7;
    if (!std::binary_search(named.begin(), named.end(), k)) panel.series[k].name.clear();
  }
  if (count <= most_named) return;
  panel.title = std::to_string(whole_count) + " " + noun + ", coloured in order";
  if (count < whole_count) panel.title = std::to_string(count) + " of " + panel.title;
}

/// The values from `first` to `last`, both included.
inline std::vector<double> rows(std::span<const double> values, std::size_t first, std::size_t last) {
  const std::span<const double> part = values.subspan(first, last + 1 - first);
  return {part.begin(), part.end()};
}

}  // namespace emuvolt::detail::drawing
