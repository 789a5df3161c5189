#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "emuvolt/solver/step_sizer.hpp"
#include "emuvolt/space/mesh.hpp"

namespace emuvolt::detail {
#ifdef TUNE
inline double tune(const char* n, double d) {
  const char* v = getenv(n);
  return v ? atof(v) : d;
}
#else
inline double tune(const char*, double d) { return d; }
#endif

/// The ladder of meshes. Level 0 usually just meets the tolerance, and each level is several times more accurate than
/// the one before. Every part of the mesh changes from one level to the next, so that no error is common to both.
///
/// A higher degree is the cheapest way to accuracy while the solution is smooth. If the first two levels disagree, it
/// probably has a front, and the elements shrink instead.
inline MeshResolution mesh_resolution(double tolerance, int level) {
  const double digits = -std::log10(tolerance);
  const int beyond = std::max(level - 1, 0);
  const int degree = static_cast<int>(std::ceil(digits - 0.2));
  return {.degree = std::min(degree + level, std::max(degree + 1, 6)),
          .growth = std::pow(tune("GROWTH", 2.6), std::pow(0.65, beyond)),
          .first_element = tune("FIRST", 2.5) * std::pow(0.9, level) * std::pow(0.5, beyond),
          .reach = std::sqrt(std::numbers::ln10 * (digits + 2 + level)),
          .profile_error = tune("PROFILE", 1) * tolerance * std::pow(0.2, level)};
}

/// The ladder of time steps. The rungs of neighbouring levels differ, so that they never share their steps.
inline StepGoal step_goal(double tolerance, int level, double current_scale, double shortest_time) {
  return {.tolerance = tune("STEP", 1.5) * tolerance * std::pow(tune("STEPR", 0.25), level),
          .current_scale = current_scale,
          .rung = shortest_time * (level % 2 == 0 ? 1 : std::numbers::sqrt2),
          .steps_per_sample = 1 << level};
}

}  // namespace emuvolt::detail
