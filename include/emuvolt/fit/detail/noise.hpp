#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <numeric>
#include <vector>

#include "emuvolt/fit/detail/objective.hpp"

namespace emuvolt::detail::fitting {

/// How many neighbouring residuals count as one.
///
/// The sum of L independent residuals has L times their variance; correlation makes it more. This is the largest such
/// excess over L = 2, 4, 8, ..., so it finds a faint, slow misfit under white noise as well as filtered noise. It is 1
/// unless some excess is beyond what chance gives about once in ten thousand.
inline double correlation_length(const VectorXd& residual) {
  const Index count = residual.size();
  VectorXd sums = VectorXd::Zero(count + 1);
  std::partial_sum(residual.begin(), residual.end(), sums.begin() + 1);
  const double variance = residual.squaredNorm() / static_cast<double>(count);
  double largest = 1;
  bool is_significant = false;
  for (Index block = 2; 6 * block <= count && variance > 0; block *= 2) {
    const Index blocks = count - block + 1;
    const auto length = static_cast<double>(block);
    const double excess =
        (sums.tail(blocks) - sums.head(blocks)).squaredNorm() / (static_cast<double>(blocks) * length * variance);
    // By chance the excess is nearly χ² with this variance, and so its cube root is nearly normal.
    const double chance = 2 * (length - 1) * (2 * length - 1) / (3 * length * static_cast<double>(blocks));
    is_significant = is_significant || std::cbrt(excess) > 1 + 3.7 * std::sqrt(chance) / 3;
    largest = std::max(largest, excess);
  }
  return is_significant ? largest : 1;
}

/// What the residuals of one curve say about its noise.
struct CurveNoise {
  double variance = 0;
  double correlation_length = 1;
  double widened_variance = 0;  ///< Of independent noise that would disturb a fit as much.
};

inline CurveNoise curve_noise(const Objective& objective, const VectorXd& residual) {
  const auto points = static_cast<double>(objective.points());
  const double mean_square = residual.squaredNorm() / static_cast<double>(residual.size());
  const double variance = mean_square * points / (points - static_cast<double>(objective.unknowns()));
  const double least = objective.least_variance(residual.size());
  // Residuals within the tolerance may be the simulator's own, which are smooth but say nothing against the model.
  const double length = std::sqrt(mean_square) > objective.tolerance() ? correlation_length(residual) : 1;
  return {std::max(variance, least), length, std::max(variance * length, least)};
}

inline std::vector<CurveNoise> noise_at(const Objective& objective, const Point& point) {
  std::vector<CurveNoise> noise;
  noise.reserve(point.runs.size());
  for (const CurveRun& run : point.runs) noise.push_back(curve_noise(objective, run.residual));
  return noise;
}

inline bool is_correlated(const std::vector<CurveNoise>& noise) {
  return std::any_of(noise.begin(), noise.end(), [](const CurveNoise& one) { return one.correlation_length > 1; });
}

/// The rise in cost that is one standard error, when correlation is allowed for.
inline double widened_variance(const Objective& objective, const std::vector<CurveNoise>& noise) {
  double sum = 0;
  for (std::size_t i = 0; i < noise.size(); ++i) {
    sum += noise[i].widened_variance * static_cast<double>(objective.curves()[i].points());
  }
  return std::max(sum / static_cast<double>(objective.points()), objective.least_variance(objective.points()));
}

/// The share of the residuals' squares that is noise, from second differences, which a smooth misfit hardly enters.
/// They reach over a few rows, to see past an instrument's filter, and are not squared, lest a missed spike count.
inline double noise_share(const VectorXd& residual) {
  const Index lag = std::clamp<Index>(residual.size() / 100, 1, 4);
  const Index count = residual.size() - 2 * lag;
  if (count < 1 || residual.isZero(0)) return 0;
  const double bend =
      (residual.head(count) - 2 * residual.segment(lag, count) + residual.tail(count)).cwiseAbs().mean();
  const double variance = bend * bend * std::numbers::pi / 12;  // Of normal noise with such second differences.
  return std::min(1.0, variance * static_cast<double>(residual.size()) / residual.squaredNorm());
}

}  // namespace emuvolt::detail::fitting
