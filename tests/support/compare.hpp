#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <vector>

#include "emuvolt/emuvolt.hpp"

namespace support {

inline double largest(const std::vector<double>& values) { return emuvolt::detail::largest_magnitude(values); }

/// Infinite if either holds a NaN.
inline double largest_difference(const std::vector<double>& a, const std::vector<double>& b) {
  if (a.size() != b.size()) throw std::runtime_error("the curves have different lengths");
  double worst = 0;
  for (std::size_t i = 0; i < a.size(); ++i)
    worst = std::isnan(a[i] - b[i]) ? emuvolt::infinite : std::max(worst, std::abs(a[i] - b[i]));
  return worst;
}

/// The largest difference in any current, over the largest |current| of `right`: what the tolerance bounds.
inline double curve_error(const emuvolt::Result& found, const emuvolt::Result& right) {
  double worst =
      std::max({largest_difference(found.current, right.current), largest_difference(found.forward, right.forward),
                largest_difference(found.reverse, right.reverse)});
  for (std::size_t i = 0; i < right.partial_currents.size(); ++i) {
    worst =
        std::max(worst, largest_difference(found.partial_currents.at(i).current, right.partial_currents[i].current));
  }
  return worst / largest(right.current);
}

/// A run at any tolerance; the best reached if that is out of reach. One below the public limit serves as a reference,
/// so it asks for a profile, which keeps it from sharing the relaxations' errors.
emuvolt::Result finer_run(const auto& simulator, const emuvolt::Waveform& waveform, double tolerance) {
  emuvolt::Options options{.tolerance = tolerance};
  if (tolerance < emuvolt::tightest_tolerance && simulator.problem()->merely_relaxes()) options.profile_times = {0};
  try {
    return emuvolt::detail::Run(simulator.problem(), simulator.engine(), waveform, options).to_tolerance();
  } catch (const emuvolt::AccuracyError& error) {
    return error.best();
  }
}

}  // namespace support
