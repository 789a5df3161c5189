#pragma once

#include <optional>
#include <vector>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/program/cyclic.hpp"

namespace emuvolt {

/// AC voltammetry: a cyclic sweep plus amplitude · sin(2π frequency t), with t counted from the end of the quiet time.
struct SineOnRamp {
  double start = required;         ///< V.
  std::vector<double> vertices{};  ///< V, as in Cyclic.
  std::optional<double> end{};     ///< V, as in Cyclic.
  int cycles = 1;                  ///< At least 1.
  double scan_rate = required;     ///< V/s, positive.
  double amplitude = required;     ///< V from the ramp to a crest, from 0 to 50.
  double frequency = required;     ///< Hz, positive.
  int samples_per_period = 32;     ///< At least 1. Sampling starts anew at each vertex.
  double quiet_time = 0;           ///< s at `start` before the sweep.

  /// Throws ParameterError if a member is out of range or there would be over #max_samples samples.
  EMUVOLT_API Waveform waveform() const;
};

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/program/sine_on_ramp.ipp"
#endif
