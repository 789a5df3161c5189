#pragma once

#include <algorithm>
#include <cmath>

#include "emuvolt/electrode/marcus_hush_chidsey.hpp"

namespace emuvolt::detail {

/// ln ∫ exp(−(Λ − η − u)² / 4Λ) / (1 + eᵘ) du.
///
/// The integrand is analytic up to |Im u| = π, so the trapezoid rule is exact to about 1e-12 at this spacing. It has
/// one hump, and is summed outward from there, relative to its height so that nothing underflows.
EMUVOLT_API double log_marcus_integral(double lambda, double eta) {
  if (eta < 0) return eta + log_marcus_integral(lambda, -eta);

  const double spacing = 0.65 * std::min(1.0, std::sqrt(lambda));
  const double hump = std::min(0.0, lambda - eta);
  const double offset = lambda - eta - hump;
  const double ratio_change = std::exp(-spacing * spacing / (2 * lambda));

  double sum = 1 / (1 + std::exp(hump));
  for (const double step : {spacing, -spacing}) {
    const double boltzmann_ratio = std::exp(step);
    double boltzmann = std::exp(hump);
    double gaussian = 1;
    double gaussian_ratio = std::exp(step * (2 * offset - step) / (4 * lambda));
    for (double term = sum; term > 1e-14 * sum; sum += term) {
      gaussian *= gaussian_ratio;
      gaussian_ratio *= ratio_change;
      boltzmann *= boltzmann_ratio;
      term = gaussian / (1 + boltzmann);
    }
  }
  return std::log(sum * spacing) - offset * offset / (4 * lambda);
}

EMUVOLT_API double log_marcus_factor(const StepKinetics& step) {
  const double lambda = step.reorganization_energy;
  if (!(lambda >= 1e-3 && lambda <= 1e7)) {
    throw ParameterError(step.key("reorganization_energy"), number_text(lambda) + " kT",
                         "must be given for Marcus-Hush-Chidsey kinetics, from 0.001 to 1e7 kT (1 eV is 1.6e-19 J)");
  }
  if (std::isinf(step.rate_constant)) {
    refuse(step.key("rate_constant"), step.rate_constant, "must be given with a reorganization energy");
  }
  if (step.alpha != StepKinetics{}.alpha) {
    refuse(step.key("alpha"), step.alpha, "cannot be given together with a reorganization energy");
  }
  return std::log(step.rate_constant) - log_marcus_integral(lambda, 0);
}

}  // namespace emuvolt::detail
