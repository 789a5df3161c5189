#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "emuvolt/solver/step_plan.hpp"
#include "emuvolt/space/mesh.hpp"

namespace emuvolt::detail {

inline constexpr int highest_level = 8;

/// The ladder of meshes. Level 0 usually just meets the tolerance, and each level is several times more accurate than
/// the one before. Every part of the mesh changes from one level to the next, so that no error is common to both.
///
/// A higher degree is the cheapest way to accuracy while the solution is smooth. If the first two levels disagree, it
/// probably has a front or a sharp edge, and the elements shrink instead.
///
/// The numbers here and in StepSizer only set the cost, which they minimise over random cases: a level that is too
/// coarse disagrees with the next, and the run climbs.
inline MeshResolution mesh_resolution(double tolerance, int level) {
  constexpr double growth = 2.6;
  tolerance = std::min(tolerance, 2e-3);  // Quadratic elements can agree with cubic ones while both are far off.
  const double digits = -std::log10(tolerance);
  const int degree = static_cast<int>(std::ceil(digits - 0.2));
  const int beyond = std::max(level - 1, 0);
  return {.degree = std::min(degree + level, std::max(degree + 1, 6)),
          .growth = std::pow(growth, 1 / (1 + 0.5 * beyond)),
          .front_growth = beyond < 2 ? growth : std::pow(growth, std::pow(0.62, beyond)),
          .first_element = 2.5 * std::pow(0.9, level) * std::pow(0.6, beyond),
          .reach = std::sqrt(std::numbers::ln10 * (digits + 2 + level)),
          .recovery = level % 2 == 0 ? 10.0 : 30.0,
          .profile_error = tolerance * std::pow(0.1, level + 1) * std::pow(2, beyond)};
}

/// The ladder of time steps. The rungs of neighbouring levels differ, so that they never share their steps.
inline StepGoal step_goal(double tolerance, int level, double current_scale, const TimeScales& times) {
  constexpr double above_rounding = 2e-9;
  const double tightening = std::pow(0.25, std::min(level, 3)) * std::pow(0.5, std::max(level - 3, 0));
  return {.tolerance = std::max(1.5 * tolerance * tightening, above_rounding),
          .current_scale = current_scale,
          .rung = times.shortest * (level % 2 == 0 ? 1 : std::numbers::sqrt2),
          .longest = std::pow(0.82, level),
          .steps_per_sample = 1 << level,
          .jumps = times.jumps};
}

}  // namespace emuvolt::detail
