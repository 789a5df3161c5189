#pragma once

#include <cmath>
#include <functional>

#include "emuvolt/electrode/butler_volmer.hpp"
#include "emuvolt/electrode/concept.hpp"
#include "emuvolt/electrode/marcus_hush_chidsey.hpp"

namespace emuvolt {

/// Each step follows the law that its parameters imply: Marcus–Hush–Chidsey if it has a reorganization energy, else
/// Butler–Volmer if it has a rate constant, else Nernst.
struct MixedKinetics {
  /// η ↦ ln k_f.
  static std::function<double(double)> rate_law(const StepKinetics& step) {
    if (std::isfinite(step.reorganization_energy)) return MarcusHushChidsey::rate_law(step);
    return ButlerVolmer::rate_law(step);  // Nernstian when k0 is infinite.
  }
};

}  // namespace emuvolt
