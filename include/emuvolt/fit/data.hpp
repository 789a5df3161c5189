#pragma once

#include <optional>
#include <string>

#include "emuvolt/measured/measurement.hpp"
#include "emuvolt/phase.hpp"

namespace emuvolt {

/// A background current that is fitted along with the parameters, for each curve on its own.
enum class Baseline {
  none,      ///< The model explains the whole current.
  constant,  ///< An offset.
  linear,    ///< An offset and a term proportional to the potential.
};

/// A range of potentials, both ends included.
struct PotentialWindow {
  double low = -infinite;  ///< V.
  double high = infinite;  ///< V, above #low.
};

/// One measured curve, and which part of it counts. Whatever came before that part is still simulated.
struct FitData {
  Measurement measurement{};           ///< Of sweeps or steps, with times. Its quiet time, if any, is simulated.
  std::string name{};                  ///< For messages; "curve 1", "curve 2", ... unless given.
  PotentialWindow window{};            ///< Only rows at these potentials count.
  std::optional<int> cycle{};          ///< Only this cycle counts, from 1. All do unless given.
  Baseline baseline = Baseline::none;  ///< What is added to the simulated current.
  std::optional<Measurement> blank{};  ///< The same program without the analyte, to be subtracted. It must have times.
};

}  // namespace emuvolt
