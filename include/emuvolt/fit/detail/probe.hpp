#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "emuvolt/fit/detail/jacobian.hpp"
#include "emuvolt/fit/detail/step.hpp"

namespace emuvolt::detail::fitting {

/// The rise in cost at the end of a 95% interval, in variances.
inline constexpr double interval_rise = 3.84;

/// A position and its cost.
struct Place {
  VectorXd position;
  double cost = infinite;
};

/// What lies along one axis, on one side of a minimum.
struct Probe {
  double limit = 0;  ///< The position beyond which the data exclude the parameter; its bound if none was found.
  std::vector<Place> accepted{};  ///< On the way, each fitting the data about as well as the minimum, or better.
};

/// Walks one parameter away from a minimum while the others adjust: a profile of the cost. Slopes cannot see that the
/// rate constant of a reversible wave has a lower limit, that a valley has no end, or that there is better ground
/// beyond the edge of a plateau.
class Prober {
 public:
  /// `variance` is the rise in cost at one standard error.
  Prober(Objective& objective, const Linearization& linear, double variance)
      : objective_(objective), linear_(linear), variance_(variance) {}

  /// `direction` is +1 or −1. Doubles the distance until the data object, then bisects.
  Probe walk(Index i, double direction) {
    const ParameterAxis& axis = objective_.axis(i);
    const double origin = linear_.point.position[i];
    Probe probe{direction > 0 ? axis.upper() : axis.lower()};
    // A value may have drifted far along a plateau. The reach back toward the guess, at 0, counts from there.
    const double furthest = std::min(std::abs(probe.limit - origin), reach + std::max(-direction * origin, 0.0));
    VectorXd heading = first_heading(i, direction);
    VectorXd last = linear_.point.position;
    double inside = 0;
    double outside = infinite;
    Point rejected;
    while (inside < furthest && outside - inside > 0.2) {
      const double distance = std::isinf(outside) ? std::min(2 * inside + 1, furthest) : (inside + outside) / 2;
      Point point = adjusted(moved(objective_, last, (distance - inside) * heading), i);
      if (excess(point.cost) < interval_rise) {
        heading = (point.position - last) / (distance - inside);
        last = point.position;
        inside = distance;
        probe.accepted.push_back({last, point.cost});
      } else {
        outside = distance;
        rejected = std::move(point);
      }
    }
    if (std::isfinite(rejected.cost) && is_truly_rejected(rejected, i)) probe.limit = rejected.position[i];
    return probe;
  }

 private:
  static constexpr double reach = 20;  // A factor of a million, or a volt.

  double excess(double cost) const { return (cost - linear_.point.cost) / variance_; }

  /// The step of the other parameters and its gain. Slight damping keeps those without effect where they are.
  std::pair<VectorXd, double> adjustment(const VectorXd& position, const MatrixXd& jacobian, const VectorXd& residual,
                                         Index i) const {
    LocalModel model(objective_, position, jacobian, residual);
    model.hold(i);
    VectorXd step = model.damped_step(0.1 * variance_);
    const double gain = model.gain(step);
    return {std::move(step), gain};
  }

  VectorXd first_heading(Index i, double direction) const {
    const MatrixXd& jacobian = linear_.jacobian;
    VectorXd heading = adjustment(linear_.point.position, jacobian, direction * jacobian.col(i), i).first;
    heading[i] = direction;
    return heading;
  }

  /// The slopes at the minimum serve for a few corrections, at one run each.
  Point adjusted(const VectorXd& position, Index i) {
    Point point = objective_.at(position);
    for (int round = 0; round < 3 && !point.failure && excess(point.cost) >= interval_rise; ++round) {
      const auto [step, gain] = adjustment(point.position, linear_.jacobian, point.residual, i);
      if (excess(point.cost - 2 * gain) > interval_rise) break;
      Point next = objective_.at(moved(objective_, point.position, step));
      if (next.cost >= point.cost) break;
      point = std::move(next);
    }
    return point;
  }

  /// A limit is claimed only if the slopes at that very point show no way back to a good fit.
  bool is_truly_rejected(const Point& point, Index i) {
    const Linearization here = linearize(objective_, point, Differences::forward);
    const double gain = adjustment(point.position, here.jacobian, here.point.residual, i).second;
    return here.failure_message.empty() && excess(point.cost - gain) > 0.7 * interval_rise;
  }

  Objective& objective_;
  const Linearization& linear_;
  double variance_;
};

}  // namespace emuvolt::detail::fitting
