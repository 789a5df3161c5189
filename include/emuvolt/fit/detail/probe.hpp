#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "emuvolt/fit/detail/jacobian.hpp"
#include "emuvolt/fit/detail/step.hpp"

namespace emuvolt::detail::fitting {

/// What lies along one axis, on one side of a minimum.
struct Probe {
  double limit = 0;  ///< The position beyond which the data exclude the parameter; its bound if none was found.
  VectorXd best_position;
  double best_cost = infinite;  ///< What the best position should cost, once the other parameters have adjusted.
};

/// Walks a parameter that the slopes leave undetermined, since slopes cannot see off a plateau. The rate constant of a
/// reversible wave has a lower limit, and a guess that is far too fast has a better fit beyond the plateau's edge.
class Prober {
 public:
  /// `variance` is the rise in cost at one standard error.
  Prober(Objective& objective, const Linearization& linear, double variance)
      : objective_(objective), linear_(linear), variance_(variance) {}

  /// `direction` is +1 or −1. Doubles the distance until the data object, then bisects.
  Probe walk(Index i, double direction) {
    const Axis& axis = objective_.axis(i);
    const double origin = linear_.point.position[i];
    Probe probe{direction > 0 ? axis.upper() : axis.lower(), {}};
    const double furthest = std::min(std::abs(probe.limit - origin), reach);
    double inside = 0;
    double outside = infinite;
    bool is_limit = false;
    while (inside < furthest && outside - inside > 0.2) {
      const double distance = std::isinf(outside) ? std::min(2 * inside + 1, furthest) : (inside + outside) / 2;
      const Sight sight = look(i, axis.clamp(origin + direction * distance));
      if (sight.cost < probe.best_cost) probe = {probe.limit, sight.position, sight.cost};
      if (sight.cost < linear_.point.cost + 3.84 * variance_) {
        if (!sight.is_reliable && sight.cost > probe.best_cost) return probe;
        inside = distance;
      } else {
        outside = distance;
        is_limit = sight.is_reliable;
      }
    }
    if (is_limit) probe.limit = origin + direction * outside;
    return probe;
  }

 private:
  static constexpr double reach = 20;  // A factor of a million, or a volt.

  struct Sight {
    VectorXd position;
    double cost = infinite;
    bool is_reliable = false;  ///< The others need to adjust so little that their slopes can be trusted with it.
  };

  Sight look(Index i, double coordinate) {
    VectorXd position = linear_.point.position;
    position[i] = coordinate;
    const Point point = objective_.at(position);
    if (point.failure) return {};
    LocalModel model(objective_, position, linear_.jacobian, point.residual);
    model.hold(i);
    const VectorXd adjustment = model.damped_step(variance_);
    return {std::move(position), point.cost - model.gain(adjustment), adjustment.norm() < 0.5};
  }

  Objective& objective_;
  const Linearization& linear_;
  double variance_;
};

}  // namespace emuvolt::detail::fitting
