#pragma once

#include <Eigen/Cholesky>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "emuvolt/fit/detail/baseline_choice.hpp"
#include "emuvolt/fit/detail/descent.hpp"
#include "emuvolt/fit/detail/noise.hpp"
#include "emuvolt/fit/detail/probe.hpp"

namespace emuvolt::detail::fitting {

/// The half-width of a 95% interval in standard errors: Student's t by its expansion about the normal quantile, which
/// is within 1% from 3 degrees of freedom on.
inline double coverage_factor(Index degrees_of_freedom) {
  if (degrees_of_freedom <= 2) return degrees_of_freedom == 2 ? 4.303 : 12.706;
  const double x = 1 / static_cast<double>(degrees_of_freedom);
  return 1.959964 + x * (2.372272 + x * (2.822499 + x * (2.555850 + x * 1.589534)));
}

/// The errors of a position, to first order and in its own units.
struct Uncertainty {
  VectorXd standard_error;
  VectorXd widened_error;
  VectorXd half_width;  ///< Of the 95% interval.
  MatrixXd correlation;
};

/// Each curve has its own noise, which need not match its weight in the fit. So the covariance is the response of the
/// estimate to each residual, squared and summed with that residual's variance, rather than s² (JᵀJ)⁻¹.
inline Uncertainty uncertainty(const Objective& objective, const MatrixXd& jacobian,
                               const std::vector<CurveNoise>& noise) {
  const Index size = objective.size();
  MatrixXd curvature = jacobian.transpose() * jacobian;
  // The ridge stands in for directions that leave no trace at all, and gives them a huge variance.
  const double ridge = 1e-13 * curvature.trace() + 1e-30;
  curvature.diagonal().array() += ridge;
  const MatrixXd inverse = curvature.ldlt().solve(MatrixXd::Identity(size, size));
  const MatrixXd unseen = ridge * inverse * inverse;

  MatrixXd covariance = widened_variance(objective, noise) * unseen;
  VectorXd widened = covariance.diagonal();
  for (std::size_t i = 0; i < noise.size(); ++i) {
    const auto rows = objective.rows_of(i);
    const MatrixXd response = jacobian.middleRows(rows.first(), rows.size()) * inverse;
    const MatrixXd spread = response.transpose() * response;
    covariance += noise[i].variance * spread;
    widened += noise[i].widened_variance * spread.diagonal();
  }

  Uncertainty result{covariance.diagonal().cwiseSqrt(), widened.cwiseSqrt(), {}, {}};
  const VectorXd scale = result.standard_error.cwiseInverse();
  result.correlation = (scale.asDiagonal() * covariance * scale.asDiagonal()).cwiseMin(1).cwiseMax(-1);
  result.correlation.diagonal().setOnes();
  for (Index i = 0; i < size; ++i) {
    const bool leaves_no_trace = unseen(i, i) > 0.1 * inverse(i, i) && result.widened_error[i] > 1;
    if (leaves_no_trace) result.standard_error[i] = result.widened_error[i] = infinite;
  }
  result.half_width = coverage_factor(objective.points() - objective.unknowns()) * result.widened_error;
  return result;
}

/// A minimum, and what the data say around it. Positions and errors are in the axes' units.
struct Survey {
  Minimum minimum;
  std::vector<CurveNoise> noise;
  double variance = 0;  ///< The rise in cost at one standard error, with correlation allowed for.
  Uncertainty errors;
  VectorXd low;  ///< The 95% intervals.
  VectorXd high;
  Eigen::ArrayX<bool> undetermined;
  Place best_seen;                         ///< By the probes.
  std::map<Index, OtherBaseline> hanging;  ///< The parameters that hang on the baseline, and what moves each most.

  /// A place that fits as well as the minimum belongs in every interval, and if it is far along an axis, that
  /// parameter is undetermined whatever its slope says.
  void take_in(const Place& place) {
    if (!(place.cost < minimum.point.cost + interval_rise * variance)) return;
    low = low.cwiseMin(place.position);
    high = high.cwiseMax(place.position);
    undetermined = undetermined || (place.position - minimum.point.position).array().abs() > 1;
    if (place.cost < best_seen.cost) best_seen = place;
  }
};

/// Replaces the intervals of the undetermined parameters, which slopes get wrong, by what probes find.
inline void probe_undetermined(Objective& objective, const Linearization& linear, Survey& survey) {
  Prober prober(objective, linear, survey.variance);
  Eigen::ArrayX<bool> is_probed = Eigen::ArrayX<bool>::Constant(objective.size(), false);
  for (Index i = 0; i < objective.size(); ++i) {
    if (is_probed[i] || !survey.undetermined[i]) continue;
    is_probed[i] = true;
    for (const double direction : {-1.0, 1.0}) {
      const Probe probe = prober.walk(i, direction);
      if (direction < 0) survey.low[i] = std::min(survey.low[i], probe.limit);
      if (direction > 0) survey.high[i] = std::max(survey.high[i], probe.limit);
      for (const Place& place : probe.accepted) survey.take_in(place);
    }
    i = -1;  // The walk may have dragged an earlier parameter along.
  }
}

/// A parameter hangs on the baseline if a rival one takes it out of its interval, and by an amount that matters. The
/// interval then takes in the rival's own.
inline void allow_for_baselines(Objective& objective, const Linearization& linear, Survey& survey) {
  constexpr double least_shift = 0.04;  // 3%, or 2 mV.
  const VectorXd& position = survey.minimum.point.position;
  const Eigen::ArrayX<bool> was_undetermined = survey.undetermined;
  for (const OtherBaseline& rival : rival_baselines(objective, linear, is_correlated(survey.noise))) {
    for (Index i = 0; i < objective.size(); ++i) {
      const double shift = std::abs(rival.position[i] - position[i]);
      const double half_width = survey.errors.half_width[i];
      if (was_undetermined[i] || shift < std::max(half_width, least_shift)) continue;
      survey.low[i] = std::min(survey.low[i], rival.position[i] - half_width);
      survey.high[i] = std::max(survey.high[i], rival.position[i] + half_width);
      survey.undetermined[i] = survey.undetermined[i] || shift + half_width > 1;
      OtherBaseline& furthest = survey.hanging.try_emplace(i, rival).first->second;
      if (shift > std::abs(furthest.position[i] - position[i])) furthest = rival;
    }
  }
}

/// A fit that was cut short is not probed, and its undetermined parameters get no limits.
inline Survey survey_minimum(Objective& objective, Minimum minimum) {
  const Linearization linear = linearize(objective, minimum.point, Differences::central);
  const bool is_cut_short = minimum.stop == FitStop::cancelled || minimum.stop == FitStop::iteration_limit;
  Survey survey;
  survey.noise = noise_at(objective, minimum.point);
  survey.variance = widened_variance(objective, survey.noise);
  survey.errors = uncertainty(objective, linear.jacobian, survey.noise);
  survey.undetermined = survey.errors.half_width.array() > 1;
  const VectorXd half_width = survey.undetermined.select(is_cut_short ? infinite : 0.0, survey.errors.half_width);
  survey.low = minimum.point.position - half_width;
  survey.high = minimum.point.position + half_width;
  survey.minimum = std::move(minimum);
  if (is_cut_short) return survey;
  probe_undetermined(objective, linear, survey);
  allow_for_baselines(objective, linear, survey);
  return survey;
}

}  // namespace emuvolt::detail::fitting
