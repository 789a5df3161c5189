#pragma once

#include <vector>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/program/waveform.hpp"

namespace emuvolt {

/// Any E(t), as straight lines between points. Rows: t = 0, then each later sample time.
///
/// Every point is a corner that the solver stops at, so give only real corners, and the rest as `sample_times`.
struct TabulatedProgram {
  std::vector<double> time{};          ///< s, ascending from 0. A repeated time is a jump.
  std::vector<double> potential{};     ///< V, one for each time.
  std::vector<double> sample_times{};  ///< s, ascending, within the table; its own times by default.

  /// Throws ParameterError if the table is ragged, unordered or out of range, or has over #max_samples samples.
  EMUVOLT_API Waveform waveform() const;

 private:
  EMUVOLT_API void validate() const;
};

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/program/tabulated.ipp"
#endif
