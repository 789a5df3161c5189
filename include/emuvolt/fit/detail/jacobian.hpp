#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/fit/detail/objective.hpp"

namespace emuvolt::detail::fitting {

/// Forward differences steer the search. Central ones give the errors, because the slight curvature in a forward
/// difference would make two parameters look distinguishable that are not.
enum class Differences { forward, central };

/// The residuals near a point, to first order.
struct Linearization {
  Point point;                  ///< On its frozen grid, as the columns are.
  MatrixXd jacobian;            ///< Of the residuals by the position.
  std::string failure_message;  ///< Not empty if a column could not be had, and so is zero.
  MatrixXd jacobian_of_miss{};  ///< Of Point::miss. Only central differences give it.
};

/// A small step along one axis, or the opposite step where a bound is in the way.
inline VectorXd nudged(const Objective& objective, VectorXd position, Index i, double step) {
  const ParameterAxis& axis = objective.axis(i);
  const double ahead = axis.clamp(position[i] + step);
  position[i] = std::abs(ahead - position[i]) < std::abs(step) / 2 ? axis.clamp(position[i] - step / 2) : ahead;
  return position;
}

/// The slope at `base` of the parabola through it and two neighbours, or of the line to one that did not fail.
inline VectorXd slope_through(const Point& base, const Point& one, const Point& other, Index i,
                              VectorXd Point::*of = &Point::residual) {
  const double to_one = one.position[i] - base.position[i];
  const double to_other = other.position[i] - base.position[i];
  const bool has_one = !one.failure && to_one != 0;
  const bool has_other = !other.failure && to_other != 0 && !(has_one && to_other == to_one);
  if (!has_one && !has_other) return {};
  if (!has_other) return (one.*of - base.*of) / to_one;
  if (!has_one) return (other.*of - base.*of) / to_other;
  return ((one.*of - base.*of) * (to_other / to_one) - (other.*of - base.*of) * (to_one / to_other)) /
         (to_other - to_one);
}

/// Every run repeats the point's mesh and steps, since differences through an adaptive solver are mostly noise.
inline Linearization linearize(Objective& objective, const Point& point, Differences differences) {
  const bool central = differences == Differences::central;
  const double step = central ? 1e-2 : 1e-3;
  const Index size = objective.size();
  std::vector<VectorXd> positions;
  for (Index i = 0; i < size; ++i) positions.push_back(nudged(objective, point.position, i, step));
  for (Index i = 0; central && i < size; ++i) positions.push_back(nudged(objective, point.position, i, -step));
  const bool is_frozen_already = point.position != point.anchor;
  if (!is_frozen_already) positions.push_back(point.position);
  const std::vector<Point> around = objective.at_each(positions, &point);

  Linearization linear{is_frozen_already ? point : around.back(), MatrixXd::Zero(objective.points(), size), {}};
  if (linear.point.failure) return {point, linear.jacobian, linear.point.failure_message};
  if (central) linear.jacobian_of_miss = linear.jacobian;
  for (Index i = 0; i < size; ++i) {
    const Point& ahead = around[static_cast<std::size_t>(i)];
    Point behind = central ? around[static_cast<std::size_t>(size + i)] : ahead;
    if (!central && ahead.failure) behind = objective.at(nudged(objective, point.position, i, -step), &point);
    const VectorXd column = slope_through(linear.point, ahead, behind, i);
    if (column.size() == 0) {
      linear.failure_message = ahead.failure_message;
      continue;
    }
    linear.jacobian.col(i) = column;
    if (central) linear.jacobian_of_miss.col(i) = slope_through(linear.point, ahead, behind, i, &Point::miss);
  }
  return linear;
}

}  // namespace emuvolt::detail::fitting
