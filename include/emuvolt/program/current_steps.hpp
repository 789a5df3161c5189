#pragma once

#include <optional>
#include <string>
#include <vector>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/phase.hpp"
#include "emuvolt/program/waveform.hpp"

namespace emuvolt {

/// One constant current of CurrentSteps.
struct CurrentStep {
  double current = required;   ///< A, charging included; positive oxidises, and 0 is a rest at open circuit.
  double duration = required;  ///< s, positive.
  /// V. The step ends early once the measured potential has risen to this under a positive current, or fallen to it
  /// under a negative one. A rest ends when the potential crosses it.
  std::optional<double> until{};
};

/// Chronopotentiometry: the current is imposed, and Result::potential is the one measured, ohmic drop included.
///
/// Rows: t = 0, with `start` and no current; then every sample, one on a jump taken just before it. A current that the
/// cell cannot sustain ends the run with a CurrentError.
struct CurrentSteps {
  double start = required;           ///< V at t = 0. See Simulator::open_circuit_potential().
  std::vector<CurrentStep> steps{};  ///< At least one.
  double sample_every = required;    ///< s, positive.

  /// Throws ParameterError if a member is out of range or there could be over #max_samples samples.
  EMUVOLT_API Waveform waveform() const;
};

namespace detail {

EMUVOLT_API Segment current_segment(const CurrentStep& step, const std::string& prefix);

}  // namespace detail
}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/program/current_steps.ipp"
#endif
