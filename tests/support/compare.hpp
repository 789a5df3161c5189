#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <vector>

#include "emuvolt/detail/problem/problem.hpp"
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

/// The same for all that the tolerance bounds on a real electrode: also the measured potential and the surface's
/// amounts, with the allowance for samples that are early or late.
inline double electrode_error(const emuvolt::Result& found, const emuvolt::Result& right,
                              const emuvolt::SurfaceChemistry<>& surface) {
  const std::size_t rows = std::min(found.time.size(), right.time.size());
  const bool may_shift = right.current_controlled || !surface.solids.empty();
  const auto on_cliff = [&](std::size_t row) {
    const std::vector<double>& amount = right.surface_amounts.back().amount;
    const double edge = 40 * surface.solids.back().monolayer;
    return amount[row - 1] > edge && amount[std::min(row + 1, rows - 1)] < edge;
  };
  double worst = 0;
  const auto compare = [&](const std::vector<double>& ours, const std::vector<double>& exact, double scale) {
    for (std::size_t row = 1; row < std::min(rows, exact.size()); ++row) {
      const auto [low, high] = std::minmax({exact[row - 1], exact[row], exact[std::min(row + 1, rows - 1)]});
      const bool shifts = may_shift && (right.current_controlled || on_cliff(row));
      const double drift = shifts ? (high - low) / 2 * static_cast<double>(rows) : 0;
      worst = std::max(worst, std::abs(ours[row] - exact[row]) / (scale + drift + 1e-300));
    }
  };
  double peak = largest(right.current);
  for (std::size_t i = 0; largest(right.current) == 0 && i < right.partial_currents.size(); ++i)
    peak = std::max(peak, largest(right.partial_currents[i].current));
  for (const auto column : {&emuvolt::Result::current, &emuvolt::Result::forward, &emuvolt::Result::reverse})
    compare(found.*column, right.*column, peak);
  compare(found.potential, right.potential, 1);
  for (std::size_t i = 0; i < right.partial_currents.size(); ++i)
    compare(found.partial_currents[i].current, right.partial_currents[i].current, peak);
  for (std::size_t i = 0; i < right.surface_amounts.size(); ++i) {
    const double unit =
        i < surface.adsorbed.size() ? surface.sites : surface.solids[i - surface.adsorbed.size()].monolayer;
    compare(found.surface_amounts[i].amount, right.surface_amounts[i].amount,
            std::max(unit, largest(right.surface_amounts[i].amount)));
  }
  return right.step_ends.empty() ? worst
                                 : std::max(worst, largest_difference(found.step_ends, right.step_ends) /
                                                       (right.step_ends.back() + 1e-300));
}

/// A run at any tolerance; the best reached if that is out of reach. One below the public limit serves as a reference,
/// so it asks for a profile, which keeps it from sharing the relaxations' errors. At a disk that would take minutes.
emuvolt::Result finer_run(const auto& simulator, const emuvolt::Waveform& waveform, double tolerance) {
  emuvolt::Options options{.tolerance = tolerance};
  const emuvolt::detail::Problem& problem = *simulator.problem();
  if (tolerance < emuvolt::tightest_tolerance && problem.merely_relaxes() && !problem.needs_rings())
    options.profile_times = {0};
  try {
    return emuvolt::detail::run_on_mesh(simulator.problem(), simulator.engine(), waveform, options);
  } catch (const emuvolt::AccuracyError& error) {
    return error.best();
  }
}

}  // namespace support
