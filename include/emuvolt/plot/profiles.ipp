#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/detail/require.hpp"
#include "emuvolt/error.hpp"
#include "emuvolt/plot/detail/palette.hpp"
#include "emuvolt/plot/detail/scan.hpp"
#include "emuvolt/plot/profiles.hpp"

namespace emuvolt {
namespace detail::drawing {

inline constexpr double molar = 1e3;  ///< mol/m³.

inline void check_profiles(const Profiles& profiles) {
  if (!profiles.time.empty() && profiles.species.empty())
    throw InputError("there are no profiles to draw: nothing dissolved can change");
  if (profiles.time.empty() || profiles.distance.size() < 2) {
    throw InputError("there are no profiles to draw: set Options::profile_times for the run");
  }
  const std::size_t nodes = profiles.distance.size();
  require_not_negative("distance.1", profiles.distance[0]);
  for (std::size_t node = 1; node < nodes; ++node) {
    require_positive("the rise to distance." + std::to_string(node + 1),
                     profiles.distance[node] - profiles.distance[node - 1]);
  }
  if (!profiles.oil_fraction.empty()) check_length("oil_fraction", profiles.oil_fraction.size(), nodes);
  for (const ConcentrationProfile& one : profiles.species) {
    check_length("the times of " + one.species, one.concentration.size(), profiles.time.size());
    for (const std::vector<double>& values : one.concentration) check_length(one.species, values.size(), nodes);
  }
}

inline void check_moment(const Profiles& profiles, std::size_t moment) {
  check_profiles(profiles);
  if (moment >= profiles.time.size())
    throw ParameterError("moment", std::to_string(moment), "must be below " + std::to_string(profiles.time.size()));
}

inline Extent extent_over_time(const ConcentrationProfile& profile) {
  Extent extent;
  for (const std::vector<double>& values : profile.concentration) extent = extent_of(values, extent);
  return extent;
}

/// The distances between which anything visibly changes at any time, widened to whole decades.
inline Axis distance_axis(const Profiles& profiles) {
  const std::vector<double>& distance = profiles.distance;
  std::size_t inner = distance.size() - 1;
  std::size_t outer = 1;
  const auto widen = [&](const std::vector<double>& values, double size) {
    for (std::size_t node = 1; node < values.size(); ++node) {
      if (std::abs(values[node] - values.front()) > 0.02 * size) inner = std::min(inner, node);
      if (std::abs(values[node - 1] - values.back()) > 0.002 * size) outer = std::max(outer, node);
    }
  };
  widen(profiles.oil_fraction, 1);
  double largest = 0;
  for (const ConcentrationProfile& one : profiles.species)
    largest = std::max(largest, extent_over_time(one).magnitude());
  for (const ConcentrationProfile& one : profiles.species) {
    // The floor keeps a species that is nothing but rounding error from stretching the axis.
    const double size = std::max(extent_over_time(one).magnitude(), 1e-6 * largest);
    for (const std::vector<double>& values : one.concentration) widen(values, size);
  }
  if (inner > outer) outer = distance.size() - 1;
  const double high = std::min(std::pow(10.0, std::ceil(std::log10(distance[outer]))), distance.back());
  const double low = std::pow(10.0, std::floor(std::log10(std::min(distance[inner] / 2, high / 100))));
  return {.label = "Distance from the electrode", .unit = "m", .logarithmic = true, .min = low, .max = high};
}

/// Draws a mesh's values as a smooth curve: a monotone cubic (Fritsch and Butland), which adds no extremum.
inline Series smooth_series(const std::vector<double>& x, const std::vector<double>& y, const Axis& axis,
                            Series series) {
  const auto secant = [&](std::size_t k) { return (y[k + 1] - y[k]) / (x[k + 1] - x[k]); };
  const auto slope = [&](std::size_t k) {
    if (k == 0 || k + 1 == x.size()) return secant(k == 0 ? 0 : k - 1);
    if (secant(k - 1) * secant(k) <= 0) return 0.0;
    const double weight = (1 + (x[k + 1] - x[k]) / (x[k + 1] - x[k - 1])) / 3;
    return 1 / (weight / secant(k - 1) + (1 - weight) / secant(k));
  };
  const double ratio = std::pow(*axis.max / *axis.min, 1.0 / 150);
  series.x = {x[0]};
  series.y = {y[0]};
  series.width = 2;
  double at = *axis.min;
  for (std::size_t k = 0; k + 1 < x.size(); ++k) {
    const double width = x[k + 1] - x[k];
    while (at < x[k + 1]) {
      const double t = (at - x[k]) / width;
      const double bend = (1 - t) * (slope(k) - secant(k)) - t * (slope(k + 1) - secant(k));
      series.x.push_back(at);
      series.y.push_back(std::lerp(y[k], y[k + 1], t) + width * t * (1 - t) * bend);
      at *= ratio;
    }
    series.x.push_back(x[k + 1]);
    series.y.push_back(y[k + 1]);
  }
  return series;
}

inline Panel species_panel(const Profiles& profiles, std::size_t moment, std::optional<Phase> phase, const Axis& axis) {
  const std::string label = phase ? "In " + std::string(phase_name(*phase)) : "Concentration";
  Panel panel{.x = axis, .y = {label, "M"}, .height = phase ? 130.0 : 280.0};
  for (const ConcentrationProfile& one : profiles.species) {
    if (one.phase != phase) continue;
    Series series =
        smooth_series(profiles.distance, one.concentration[moment], axis, distinct_line(panel.series.size()));
    for (double& value : series.y) value /= molar;
    series.name = one.species;
    panel.series.push_back(series);
  }
  return panel;
}

inline Figure profiles_figure(const Profiles& profiles, std::size_t moment, const Axis& axis) {
  if (profiles.oil_fraction.empty()) return {.panels = {species_panel(profiles, moment, std::nullopt, axis)}};
  Axis bare = axis;
  bare.label.clear();
  const Series oil = smooth_series(profiles.distance, profiles.oil_fraction, axis, {.color = black});
  Figure figure{
      .panels = {{.x = bare, .y = {.label = "Oil fraction", .min = -0.04, .max = 1.04}, .series = {oil}, .height = 80},
                 species_panel(profiles, moment, Phase::oil, bare),
                 species_panel(profiles, moment, Phase::water, axis)}};
  for (Series& series : figure.panels.back().series) series.name.clear();  // One legend serves both phases.
  return figure;
}

/// A phase that holds next to nothing gets the other's axis, because its own would magnify the solver's error.
inline Figure with_empty_phase_flat(Figure figure) {
  if (figure.panels.size() < 3) return figure;
  const std::array largest{ordinate_extent(figure.panels[1]).magnitude(),
                           ordinate_extent(figure.panels[2]).magnitude()};
  for (const std::size_t phase : {0U, 1U}) {
    const double other = largest[1 - phase];
    if (other < 1 / largest_drawn || largest[phase] > 1e-6 * other) continue;
    figure.panels[1 + phase].y.min = -0.04 * other;
    figure.panels[1 + phase].y.max = 1.04 * other;
  }
  return figure;
}

}  // namespace detail::drawing

EMUVOLT_API Figure plot(const Profiles& profiles, std::size_t moment) {
  using namespace detail::drawing;
  check_moment(profiles, moment);
  return with_empty_phase_flat(profiles_figure(profiles, moment, distance_axis(profiles)));
}

}  // namespace emuvolt
