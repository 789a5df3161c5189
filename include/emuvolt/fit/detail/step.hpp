#pragma once

#include <Eigen/Cholesky>
#include <cmath>
#include <limits>

#include "emuvolt/fit/detail/objective.hpp"

namespace emuvolt::detail::fitting {

/// The cost near a position if the residuals were linear, and the Levenberg–Marquardt steps that it suggests.
///
/// Eigen's own module is not used because it has no bounds. Mapping the bounds to infinity would leave a parameter
/// stuck once it came near one, and could never say that it sits on one.
class LocalModel {
 public:
  LocalModel(const Objective& objective, const VectorXd& position, const MatrixXd& jacobian, const VectorXd& residual)
      : curvature_(jacobian.transpose() * jacobian),
        gradient_(jacobian.transpose() * residual),
        lower_(position.size()),
        upper_(position.size()) {
    for (Index i = 0; i < position.size(); ++i) {
      lower_[i] = objective.axis(i).lower() - position[i];
      upper_[i] = objective.axis(i).upper() - position[i];
    }
  }

  /// Keeps one parameter out of every step.
  void hold(Index i) { lower_[i] = upper_[i] = 0; }

  /// How much the cost should fall.
  double gain(const VectorXd& step) const { return -step.dot(2 * gradient_ + curvature_ * step); }

  /// The step with this damping. It goes as far as the first bound, holds that parameter there, and goes on.
  VectorXd damped_step(double damping) const {
    VectorXd step = VectorXd::Zero(gradient_.size());
    MatrixXd matrix = curvature_;
    matrix.diagonal().array() += damping;
    Eigen::ArrayXd is_free =
        1 - ((lower_.array() >= 0 && gradient_.array() >= 0) || (upper_.array() <= 0 && gradient_.array() <= 0))
                .cast<double>();
    while (true) {
      MatrixXd reduced = is_free.matrix().asDiagonal() * matrix * is_free.matrix().asDiagonal();
      reduced.diagonal().array() += 1 - is_free;
      const VectorXd downhill = -is_free * (gradient_ + matrix * step).array();
      const Index blocked = advance(step, reduced.ldlt().solve(downhill));
      if (blocked < 0) return step;
      is_free[blocked] = 0;
    }
  }

  /// The least damped step that is no longer than `radius`. The damping is alike for all parameters, so that one with
  /// little effect moves little; scaled by its effect, it would be flung to where it has none and never return.
  VectorXd step_within(double radius) const {
    double low = 1e-13 * curvature_.trace() + std::numeric_limits<double>::min();
    VectorXd step = damped_step(low);
    if (step.norm() <= radius) return step;
    double high = low + 2 * gradient_.norm() / radius;
    while (high > 1.05 * low) {
      const double middle = std::sqrt(low) * std::sqrt(high);
      (damped_step(middle).norm() > radius ? low : high) = middle;
    }
    return damped_step(high);
  }

 private:
  /// Adds as much of `change` as the bounds allow. Returns the parameter that stopped it, or −1.
  Index advance(VectorXd& step, const VectorXd& change) const {
    double share = 1;
    Index blocked = -1;
    const auto bound = [&](Index i) { return change[i] > 0 ? upper_[i] : lower_[i]; };
    for (Index i = 0; i < step.size(); ++i) {
      if (change[i] != 0 && (bound(i) - step[i]) / change[i] < share) {
        share = (bound(i) - step[i]) / change[i];
        blocked = i;
      }
    }
    step += share * change;
    if (blocked >= 0) step[blocked] = bound(blocked);
    return blocked;
  }

  MatrixXd curvature_;
  VectorXd gradient_;
  VectorXd lower_;
  VectorXd upper_;
};

/// A position after a step. What rounding leaves next to a bound is put on it.
inline VectorXd moved(const Objective& objective, const VectorXd& position, const VectorXd& step) {
  VectorXd next = position + step;
  for (Index i = 0; i < next.size(); ++i) {
    const ParameterAxis& axis = objective.axis(i);
    if (next[i] < axis.lower() + 1e-12) next[i] = axis.lower();
    if (next[i] > axis.upper() - 1e-12) next[i] = axis.upper();
  }
  return next;
}

}  // namespace emuvolt::detail::fitting
