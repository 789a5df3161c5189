#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "emuvolt/phase.hpp"

namespace emuvolt::detail::fitting {

/// How far a model misses the data. Squares are relative to each curve's largest current.
struct Misfit {
  double points = 0;
  double squares = 0;          ///< The sum of the squared residuals.
  double widened_squares = 0;  ///< The same, with each curve's times its correlation length.
  double smooth_squares = 0;   ///< The part of #squares that is not noise.
  std::size_t unknowns = 0;
  double resolution = 0;  ///< The simulator's tolerance. A smaller residual is no better.

  double relative_rms() const { return std::sqrt(squares / points); }
  double resolved_squares() const { return std::max(squares, points * resolution * resolution); }
  double noise() const { return std::sqrt((squares - smooth_squares) / points); }
  bool is_noise() const { return widened_squares <= squares; }

  /// The counted rows, less those that correlation makes redundant.
  double independent_points() const { return points * (widened_squares > 0 ? squares / widened_squares : 1); }
};

/// When a descent has come near enough to its minimum for a ranking. Costs are sums of squares.
struct Patience {
  std::size_t max_iterations = 0;
  double floor = 0;           ///< The cost of the noise alone.
  double slight_share = 0;    ///< A step is slight if it gains less than this share of the cost above the floor.
  double to_beat = infinite;  ///< A descent that would need many more steps to reach this cost is given up.

  /// `costs` are those before each step so far, and `variance` is the cost of one standard error.
  bool has_run_out(const std::vector<double>& costs, double variance) const {
    if (costs.size() < 3) return false;
    const double cost = costs.back();
    const double two_steps = costs.end()[-3] - cost;
    const double one_step = costs.end()[-2] - cost;
    if (two_steps < slight_share * std::max(cost - floor, 0.0) + variance) return true;
    return 2 * one_step < two_steps && cost - 10 * one_step > to_beat;
  }
};

/// The Bayesian information criterion, for so many independent points. Lower is better.
inline double criterion(const Misfit& misfit, double points) {
  constexpr double rounding = 1e-32;
  return points * std::log(std::max(misfit.resolved_squares(), rounding)) +
         static_cast<double>(misfit.unknowns) * std::log(points);
}

/// How far the criterion favours `one`. The better fit's residuals are the nearer to the noise, so they say how many
/// points there are.
inline double evidence_for(Misfit one, Misfit other) {
  one.resolution = other.resolution = std::max(one.resolution, other.resolution);
  const double points = (one.squares < other.squares ? one : other).independent_points();
  return criterion(other, points) - criterion(one, points);
}

/// The share of what `other` leaves beyond the noise that `one` removes; 0 if it fits no better.
inline double share_removed(const Misfit& one, const Misfit& other) {
  const double removed = other.resolved_squares() - one.resolved_squares();
  return removed > 0 ? removed / (removed + one.smooth_squares) : 0;
}

}  // namespace emuvolt::detail::fitting
