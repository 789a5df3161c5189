#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <optional>
#include <string>

#include "emuvolt/detail/problem/problem.hpp"
#include "emuvolt/detail/program/time_scales.hpp"
#include "emuvolt/program/waveform.hpp"
#include "emuvolt/result.hpp"
#include "emuvolt/units.hpp"

namespace emuvolt::detail {

/// A warning if diffusion to the rim of a disk would add over 5% to what a plane of its area gives.
///
/// The rim first adds π a n F D c to a current, which after a step is √(π D t) / a of Cottrell's: K. B. Oldham,
/// J. Electroanal. Chem. 122 (1981) 1. `time` is that t. The share is smaller if `current` owes more to something other
/// than diffusion; 0 says that it does not.
inline std::optional<Diagnostic> edge_warning(const Problem& problem, double time, double current) {
  constexpr double visible_share = 0.05;
  if (!problem.shape.is_plane() || problem.transfers.empty()) return std::nullopt;
  double amount = 0;
  double transport = 0;
  for (int field = 0; field < problem.fields(); ++field) {
    amount += problem.bulk[field];
    transport += problem.bulk[field] * problem.diffusion(field) * problem.medium.bulk()[problem.medium.phase_of(field)];
  }
  double amperes_per_flux = 0;
  for (std::size_t index = 0; index < problem.transfers.size(); ++index) {
    const Channel& channel = problem.channels[index];
    if (channel.phase != Phase::oil) amperes_per_flux += std::abs(channel.amperes_per_flux);
  }
  const double radius = std::sqrt(problem.cell.area / std::numbers::pi);
  double share = std::sqrt(std::numbers::pi * time * transport / (amount + 1e-300)) / radius;
  if (current > 0) share = std::min(share, amperes_per_flux * transport / radius / current);
  if (!(share > visible_share)) return std::nullopt;
  return Diagnostic{
      .code = DiagnosticCode::edge_effect,
      .text = "The electrode is too small for planar diffusion in this program: at a disk of its area, the rim " +
              (share < 1 ? "would add up to about " + number_text(100 * share, 2) + "% to the current"
                         : std::string("would give most of the current")) +
              ". If it is a disk, give it the geometry \"disk\" with a radius of " + number_text(radius, 3) +
              " m in place of its area.",
      .key = "electrode.geometry",
      .size = share};
}

/// A table of potentials does not say that it scans, but its ramps do.
inline bool sweeps(const Waveform& waveform, double thermal) {
  double ramped = 0;
  for (std::size_t index = 0; index < waveform.segment_count() && ramped <= thermal; ++index) {
    const Segment segment = waveform.segment(index);
    ramped += segment.steepest_slope() * segment.duration;
  }
  return waveform.schedule().scans || ramped > thermal;
}

/// The same for a run in time, whose largest current is `peak`.
inline std::optional<Diagnostic> edge_warning(const Problem& problem, const Waveform& waveform, const TimeScales& times,
                                              double peak, const Result& result) {
  constexpr double cottrell_times_per_thermal_time = 1.6;  // When Cottrell's current equals a reversible peak.
  const double thermal = thermal_voltage(problem.model.temperature);
  if (sweeps(waveform, thermal)) {
    const double thermal_time = thermal * times.duration / (times.potential_travelled + 1e-300);
    return edge_warning(problem, std::min(cottrell_times_per_thermal_time * thermal_time, times.duration), peak);
  }
  // A step's largest current is its spike, where the rim counts least.
  const double lasted = std::min(times.longest_segment, result.time.back());
  return edge_warning(problem, lasted, std::abs(result.current.back()));
}

}  // namespace emuvolt::detail
