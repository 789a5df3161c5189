#pragma once

#include <optional>
#include <vector>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/phase.hpp"
#include "emuvolt/program/waveform.hpp"

namespace emuvolt {

/// One constant potential of Steps.
struct PotentialStep {
  double potential = required;  ///< V.
  double duration = required;   ///< s, positive. However short, it is simulated in full.
};

/// Chronoamperometry. Rows: t = 0, then every sample; one that falls on a jump is taken just before it.
struct Steps {
  /// V, before the first step; by default that step's own, so that the double layer is already charged.
  std::optional<double> start{};
  std::vector<PotentialStep> steps{};  ///< At least one.
  double sample_every = required;      ///< s, positive.
  double quiet_time = 0;               ///< s at `start` before the first step.

  /// Throws ParameterError if a member is out of range or there would be over #max_samples samples.
  EMUVOLT_API Waveform waveform() const;
};

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/program/steps.ipp"
#endif
