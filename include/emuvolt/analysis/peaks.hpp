#pragma once

#include <vector>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/result.hpp"

namespace emuvolt {

/// A maximum of the current in a sweep toward positive potentials, or a minimum in one toward negative potentials.
struct Peak {
  double time = 0;       ///< s.
  double potential = 0;  ///< V.
  double current = 0;    ///< A, measured from zero rather than from a baseline.
  int sweep = 0;         ///< Counted from 1.
  bool anodic = false;   ///< In a sweep toward positive potentials. Its current may still be negative.
};

/// The peaks of the total current, interpolated between samples, in time order. Ripples within the result's error are
/// not peaks, and neither are shoulders, flat plateaus or the ends of a sweep. An imposed current has none.
EMUVOLT_API std::vector<Peak> find_peaks(const Result& result);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/analysis/peaks.ipp"
#endif
