#pragma once

#include <optional>
#include <vector>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/phase.hpp"
#include "emuvolt/program/waveform.hpp"

namespace emuvolt {

/// Cyclic and linear sweeps. Rows: t = 0, then every sample; each vertex is one. Potentials lie within ±50 V.
struct Cyclic {
  double start = required;         ///< V.
  std::vector<double> vertices{};  ///< V. With none, the program is one sweep to `end`.
  std::optional<double> end{};  ///< V, where the last cycle ends; the others return to `start`, as it does by default.
  int cycles = 1;               ///< At least 1.
  double scan_rate = required;  ///< V/s, positive.
  double sample_every = 1e-3;   ///< V, positive.
  double quiet_time = 0;        ///< s at `start` before the sweep. It counts in the times, but has no rows.

  /// Throws ParameterError if a member is out of range or there would be over #max_samples samples.
  EMUVOLT_API Waveform waveform() const;
};

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/program/cyclic.ipp"
#endif
