#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <random>
#include <utility>
#include <vector>

#include "emuvolt/fit/detail/objective.hpp"

namespace emuvolt::detail::fitting {

/// The positions on an axis that are worth starting from: up to a bound where there is one.
inline std::pair<double, double> plausible_range(const Objective& objective, Index i) {
  const ParameterAxis& axis = objective.axis(i);
  double low = -5;
  double high = 5;
  if (axis.kind() == ParameterKind::potential) {
    low = high = 0;
    for (const Curve& curve : objective.curves()) {
      if (curve.quantity() == FittedQuantity::impedance) continue;
      const auto [lowest, highest] = std::minmax_element(curve.potential.begin(), curve.potential.end());
      low = std::min(low, axis.position(*lowest));
      high = std::max(high, axis.position(*highest));
    }
    return {axis.clamp(low), axis.clamp(high)};
  }
  const auto [lower, upper] = axis.bounds();
  return {std::isfinite(lower) ? lower : low, std::isfinite(upper) ? upper : high};
}

/// A Latin hypercube. It uses the generator's raw output, since the standard's distributions differ between libraries.
inline std::vector<VectorXd> random_starts(const Objective& objective, std::size_t count, std::uint64_t seed) {
  std::mt19937_64 generator(seed);
  std::vector<VectorXd> starts(count, VectorXd::Zero(objective.size()));
  for (Index i = 0; i < objective.size(); ++i) {
    const auto [low, high] = plausible_range(objective, i);
    for (std::size_t k = 0; k < count; ++k) {
      const double within = std::ldexp(static_cast<double>(generator() >> 11), -53);
      starts[k][i] = std::lerp(low, high, (static_cast<double>(k) + within) / static_cast<double>(count));
      std::swap(starts[k][i], starts[generator() % (k + 1)][i]);
    }
  }
  return starts;
}

/// The cost that would be left if the simulated currents could be scaled at will. Other quantities stay as they are.
inline double shape_cost(const Objective& objective, const Point& point) {
  if (point.failure) return infinite;
  VectorXd measured = point.residual;
  for (std::size_t i = 0; i < point.runs.size(); ++i) {
    const Curve& curve = objective.curves()[i];
    if (curve.quantity() != FittedQuantity::current) continue;
    measured(objective.rows_of(i)) = curve.residual(VectorXd::Zero(point.runs[i].simulated.size()));
  }
  const VectorXd simulated = measured - point.residual;
  const double overlap = simulated.dot(measured);
  const bool has_shape = overlap > 0 && simulated.norm() > 1e-6 * measured.norm();
  return measured.squaredNorm() - (has_shape ? overlap * overlap / simulated.squaredNorm() : 0);
}

/// Of many scattered positions, the few whose curves look most like the data.
inline std::vector<Point> likeliest_starts(Objective& objective) {
  constexpr std::size_t kept = 4;
  const auto count = static_cast<std::size_t>(std::min<Index>(12 * objective.size(), 96));
  std::vector<Point> points = objective.at_each(random_starts(objective, count, 0));
  std::multimap<double, Point*> ranked;
  for (Point& point : points) ranked.emplace(shape_cost(objective, point), &point);
  std::vector<Point> likeliest;
  for (const auto& entry : ranked) {
    if (likeliest.size() < kept) likeliest.push_back(std::move(*entry.second));
  }
  return likeliest;
}

/// The best of a point and its shifts along a direction, by a cost of the caller's.
template <class Cost>
Point best_shift(Objective& objective, Point point, const VectorXd& direction, std::pair<double, double> shifts,
                 const Cost& cost) {
  constexpr double most_shifts = 40;
  const double stride = std::max(1.0, (shifts.second - shifts.first) / most_shifts);
  std::vector<VectorXd> positions;
  for (int k = 0; shifts.first + k * stride <= shifts.second; ++k) {
    VectorXd position = point.position + (shifts.first + k * stride) * direction;
    for (Index i = 0; i < position.size(); ++i) position[i] = objective.axis(i).clamp(position[i]);
    positions.push_back(std::move(position));
  }
  for (Point& other : objective.at_each(positions)) {
    if (cost(other) < cost(point)) point = std::move(other);
  }
  return point;
}

/// Moves the simulated waves onto the measured ones, first together and then one by one. From a wave that lies beside
/// the data, the way downhill is to flatten it and not to move it.
inline Point with_waves_aligned(Objective& objective, Point point) {
  VectorXd together = VectorXd::Zero(objective.size());
  std::vector<Index> potentials;
  for (Index i = 0; i < objective.size(); ++i) {
    if (objective.axis(i).kind() != ParameterKind::potential) continue;
    together[i] = 1;
    potentials.push_back(i);
  }
  const auto shift = [&](Index i, const VectorXd& direction) {
    const auto [low, high] = plausible_range(objective, i);
    const std::pair shifts{low - point.position[i], high - point.position[i]};
    point = best_shift(objective, point, direction, shifts, [&](const Point& p) { return shape_cost(objective, p); });
  };
  if (potentials.size() > 1) shift(potentials.front(), together);
  for (const Index i : potentials) shift(i, VectorXd::Unit(objective.size(), i));
  return point;
}

}  // namespace emuvolt::detail::fitting
