#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/fit/detail/jacobian.hpp"
#include "emuvolt/fit/detail/step.hpp"
#include "emuvolt/fit/result.hpp"

namespace emuvolt::detail::fitting {

/// Where a descent ended, and why.
struct Minimum {
  Point point;
  FitStop stop = FitStop::minimum;
  std::size_t iterations = 0;
  std::string failure_message;  ///< The simulator's, after FitStop::simulation_failed.
};

/// Levenberg–Marquardt in a trust region, from one start.
///
/// The solver's choice of mesh and steps makes the cost rough on about the scale of one standard error. So long steps
/// are judged on grids of their own, and short ones on the frozen grid, where the cost is smooth.
class Descent {
 public:
  /// Told the cost before each step; false cancels.
  using Observer = std::function<bool(double)>;

  Descent(Objective& objective, Point start) : objective_(objective), point_(std::move(start)) {}

  Minimum run(std::size_t max_iterations, const Observer& observer) {
    std::optional<FitStop> stop;
    while (!stop) stop = observer(point_.cost) ? iterate(gains_.size() < max_iterations) : FitStop::cancelled;
    renew_grids();
    return {std::move(point_), *stop, gains_.size(), failure_message_};
  }

 private:
  static constexpr double frozen_reach = 0.15;
  static constexpr double longest_step = 3;
  static constexpr double shortest_step = 1e-5;

  std::optional<FitStop> iterate(bool may_step) {
    Linearization linear = linearize(objective_, point_, Differences::forward);
    point_ = std::move(linear.point);
    failure_message_ = linear.failure_message;
    const LocalModel model(objective_, point_.position, linear.jacobian, point_.residual);
    const double variance = objective_.variance(point_.cost);

    // A gain of a thousandth of the variance is a move of 3% of a standard error.
    const bool is_level = model.gain(model.step_within(1)) < 1e-3 * variance;
    const bool is_nearly_level = model.gain(model.step_within(frozen_reach)) < variance + 1e-4 * point_.cost;
    if (!is_level && !(is_nearly_level && is_creeping())) {
      if (!may_step) return FitStop::iteration_limit;
      if (take_step(model)) return std::nullopt;
      if (!is_nearly_level) return failure_message_.empty() ? FitStop::stalled : FitStop::simulation_failed;
    }
    if (!linear.failure_message.empty()) return FitStop::simulation_failed;
    // A minimum on the frozen grid counts only if that grid is still accurate here.
    const std::optional<double> change = renew_grids();
    if (!change) return FitStop::simulation_failed;
    if (*change <= 2 * objective_.tolerance()) return FitStop::minimum;
    radius_ = std::max(radius_, frozen_reach);
    return std::nullopt;
  }

  /// Along a valley that the data do not resolve, steps go on gaining amounts that mean nothing.
  bool is_creeping() const {
    constexpr std::ptrdiff_t steps = 4;
    const double meaningless = 0.03 * objective_.variance(point_.cost) + 1e-5 * point_.cost;
    return std::ssize(gains_) >= steps && *std::max_element(gains_.end() - steps, gains_.end()) < meaningless;
  }

  /// Shrinks the trust region until a step gains. A trial that cannot be simulated is a step that does not.
  bool take_step(const LocalModel& model) {
    while (radius_ > shortest_step) {
      const VectorXd step = model.step_within(radius_);
      const double length = step.norm();
      const Point* frozen = length <= frozen_reach ? &point_ : nullptr;
      Point trial = objective_.at(moved(objective_, point_.position, step), frozen);
      if (trial.failure) failure_message_ = trial.failure_message;
      const double gain = point_.cost - trial.cost;
      const double promised = model.gain(step);
      if (!(gain > 0.25 * promised)) radius_ = length / (gain > 0 ? 2 : 4);
      if (gain > 0.75 * promised) radius_ = std::clamp(2 * length, radius_, longest_step);
      if (gain > 0) {
        gains_.push_back(gain);
        point_ = std::move(trial);
        if ((point_.position - point_.anchor).norm() > frozen_reach) renew_grids();
        return true;
      }
    }
    return false;
  }

  /// Lets the solver choose grids for the present position. Returns how far that moved any residual, or nothing if
  /// the frozen grid hid that these values cannot be simulated to the tolerance.
  std::optional<double> renew_grids() {
    if (point_.position == point_.anchor) return 0.0;
    Point fresh = objective_.at(point_.position);
    if (fresh.failure) {
      failure_message_ = fresh.failure_message;
      return std::nullopt;
    }
    const double change = (fresh.residual - point_.residual).lpNorm<Eigen::Infinity>();
    point_ = std::move(fresh);
    return change;
  }

  Objective& objective_;
  Point point_;
  double radius_ = 1;
  std::vector<double> gains_;
  std::string failure_message_;
};

}  // namespace emuvolt::detail::fitting
