#pragma once

#include <cmath>

#include "emuvolt/electrode/concept.hpp"

namespace emuvolt {

/// k_f = k0 exp(α η). So α is the paper's for a step written as an oxidation, and the textbooks' for a reduction.
struct ButlerVolmer {
  /// η ↦ ln k_f. Throws ParameterError if the step has a reorganization energy, which this law would ignore.
  static auto rate_law(const StepKinetics& step) {
    if (std::isfinite(step.reorganization_energy)) {
      throw ParameterError(step.key("reorganization_energy"), "given",
                           "means nothing to ButlerVolmer; use MarcusHushChidsey or MixedKinetics");
    }
    return [log_k0 = std::log(step.rate_constant), alpha = step.alpha](double eta) { return log_k0 + alpha * eta; };
  }
};

}  // namespace emuvolt
