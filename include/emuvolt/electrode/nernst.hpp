#pragma once

#include "emuvolt/electrode/concept.hpp"

namespace emuvolt {

/// Every step is at equilibrium at the surface, whatever rate constant the model gives it.
struct Nernst {
  /// η ↦ ln k_f, which is infinite.
  static auto rate_law(const StepKinetics& /*step*/) {
    return [](double /*eta*/) { return infinite; };
  }
};

}  // namespace emuvolt
