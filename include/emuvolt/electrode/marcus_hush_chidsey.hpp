#pragma once

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/electrode/concept.hpp"

namespace emuvolt {
namespace detail {

EMUVOLT_API double log_marcus_integral(double lambda, double eta);

/// What makes the rate k0 at η = 0. Throws ParameterError for constants that these kinetics cannot take.
EMUVOLT_API double log_marcus_factor(const StepKinetics& step);

}  // namespace detail

/// k_f = k0 I(η) / I(0), with the full integral I(η) = ∫ exp(−(Λ − η − u)² / 4Λ) / (1 + eᵘ) du.
struct MarcusHushChidsey {
  /// η ↦ ln k_f. Throws ParameterError unless the step has k0 and λ, and leaves α alone.
  static auto rate_law(const StepKinetics& step) {
    const double lambda = step.reorganization_energy;
    const double log_factor = detail::log_marcus_factor(step);
    return [lambda, log_factor](double eta) { return log_factor + detail::log_marcus_integral(lambda, eta); };
  }
};

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/electrode/marcus_hush_chidsey.ipp"
#endif
