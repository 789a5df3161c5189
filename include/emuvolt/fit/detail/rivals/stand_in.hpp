#pragma once

/// @file
/// A disk is too costly for the thousands of simulations of a comparison. A sphere stands in for it, corrected by the
/// difference between the two at some values. That is exact at those values, and good near them.

#include <algorithm>
#include <cstddef>
#include <functional>
#include <numbers>
#include <vector>

#include "emuvolt/batch.hpp"
#include "emuvolt/fit/detail/problem/plan.hpp"
#include "emuvolt/fit/detail/selection/standings.hpp"

namespace emuvolt::detail::fitting {

/// With the disk's area and a radius of πa/4, the first and the last current of a potential step are the disk's, and
/// those between are within 7%. Any other electrode stands for itself.
inline Case stand_in_for(Case one) {
  if (!is_disk(one)) return one;
  const double radius = one.get("electrode.radius");
  one.set("electrode.geometry", "sphere");
  one.set("electrode.area", std::numbers::pi * radius * radius);
  one.set("electrode.radius", std::numbers::pi * radius / 4);
  return one;
}

/// A disk's readings less its stand-in's, at the plan's starting values. Throws Error if they cannot be simulated.
inline Corrections corrections_of(const Plan& plan, const FitOptions& options) {
  const auto correct = [&](std::size_t index) {
    const Curve curve = prepare_curve(plan.data[index], index);
    const auto readings = [&](const Case& one) {
      return apply_to(one.simulator(), curve.applied, {.tolerance = options.tolerance}).values;
    };
    std::vector<double> difference = readings(plan.start_case(index));
    std::ranges::transform(difference, readings(stand_in_for(plan.start_case(index))), difference.begin(),
                           std::minus{});
    return difference;
  };
  Corrections corrections;
  for (auto& outcome : run_batch(plan.data.size(), correct, options.jobs)) corrections.push_back(outcome.value());
  return corrections;
}

/// It refers to the plan, so it must not outlive it.
inline Simulate simulate_corrected(const Plan& plan, const Corrections& corrections) {
  if (corrections.empty()) return simulate_with(plan);
  return [&plan, corrections](const ParameterValues& values, std::size_t curve, const Applied& applied,
                              const Options& options) {
    Readings readings = apply_to(stand_in_for(plan.case_at(values, curve)).simulator(), applied, options);
    std::ranges::transform(readings.values, corrections[curve], readings.values.begin(), std::plus{});
    return readings;
  };
}

}  // namespace emuvolt::detail::fitting
