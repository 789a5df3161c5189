#pragma once

#include <optional>
#include <vector>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/phase.hpp"
#include "emuvolt/program/waveform.hpp"

namespace emuvolt {

/// A cyclic sweep made of steps, the first of them at t = 0. Rows: t = 0, then the end of every step.
struct Staircase {
  double start = required;          ///< V.
  std::vector<double> vertices{};   ///< V, as in Cyclic.
  std::optional<double> end{};      ///< V, as in Cyclic.
  int cycles = 1;                   ///< At least 1.
  double step = required;           ///< V, positive. The one that reaches a vertex may be smaller.
  double step_duration = required;  ///< s, positive.
  double quiet_time = 0;            ///< s at `start` before the first step.

  /// Throws ParameterError if a member is out of range or there would be over #max_samples samples.
  EMUVOLT_API Waveform waveform() const;
};

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/program/staircase.ipp"
#endif
