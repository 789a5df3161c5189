#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "emuvolt/detail/require.hpp"
#include "emuvolt/phase.hpp"
#include "emuvolt/spectrum.hpp"

namespace emuvolt {
namespace detail {

inline std::vector<double> ascending_once_each(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

}  // namespace detail

/// Impedance spectroscopy: from rest a potential is held, and the cell is then probed as if it were steady.
struct Impedance {
  double potential = required;  ///< V. See Simulator::open_circuit_potential().
  double hold = 0;              ///< s, not negative. It may be 0 only at the open-circuit potential.
  double from = required;       ///< Hz, from 1e-6 to 1e9.
  double to = required;         ///< Hz, likewise; above or below `from`.
  int points_per_decade = 10;   ///< From 1 to 1000.
  /// Hz, each from 1e-6 to 1e9. If there are any, they take the place of the three members above.
  std::vector<double> listed_frequencies{};

  /// In Hz: evenly spaced in their logarithm, or the listed ones in ascending order and each once.
  /// Throws ParameterError if a member is out of range.
  std::vector<double> frequencies() const {
    detail::require_potential("program.potential", potential);
    detail::require_between("program.hold", hold, 0, 1e12);
    for (const double frequency : listed_frequencies)
      detail::require_between("listed_frequencies", frequency, 1e-6, 1e9);
    if (!listed_frequencies.empty()) return detail::ascending_once_each(listed_frequencies);
    detail::require_between("program.from", from, 1e-6, 1e9);
    detail::require_between("program.to", to, 1e-6, 1e9);
    detail::require_between("program.points_per_decade", points_per_decade, 1, 1000);
    const double intervals = std::round(std::abs(std::log10(to / from)) * points_per_decade);
    std::vector<double> all{from};
    for (int i = 1; i < intervals; ++i) all.push_back(from * std::pow(to / from, i / intervals));
    if (intervals > 0) all.push_back(to);
    return all;
  }
};

/// A simulated spectrum, and the state that it describes.
struct ImpedanceResult {
  Spectrum spectrum{};                    ///< In the order of Impedance::frequencies().
  double potential = 0;                   ///< V, as applied.
  double current = 0;                     ///< A: the direct current at the end of the hold.
  double error_estimate = 0;              ///< The largest at any frequency, over |Z| there.
  std::vector<std::string> warnings{};    ///< Whole sentences for the user. Show them.
  std::vector<Diagnostic> diagnostics{};  ///< The #warnings, each with its code.
};

}  // namespace emuvolt
