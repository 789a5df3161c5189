#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/phase.hpp"
#include "emuvolt/program/waveform.hpp"

namespace emuvolt {

/// One constant potential of Steps.
struct PotentialStep {
  double potential = required;  ///< V.
  double duration = required;   ///< s, positive. However short, it is simulated in full.
};

/// Chronoamperometry. Rows: t = 0, then every sample; one that falls on a jump is taken just before it.
struct Steps {
  /// V, before the first step; by default that step's own, so that the double layer is already charged.
  std::optional<double> start{};
  std::vector<PotentialStep> steps{};  ///< At least one.
  double sample_every = required;      ///< s, positive.
  double quiet_time = 0;               ///< s at `start` before the first step.

  /// Throws ParameterError if a member is out of range or there would be over #max_samples samples.
  Waveform waveform() const {
    if (steps.empty()) throw ParameterError("program.steps", "none", "must have at least one step");
    detail::require_positive("program.sample_every", sample_every);

    std::vector<detail::Segment> segments;
    long double elapsed = 0;  // Rounding must not move a sample across a jump, even after many steps.
    double samples_before = 0;
    for (const PotentialStep& step : steps) {
      const std::string key = detail::element_key("program.steps", segments.size());
      detail::require_potential(key + ".potential", step.potential);
      detail::require_between(key + ".duration", step.duration, 1e-15, 1e12);

      detail::Segment hold = detail::sampled_hold(static_cast<double>(elapsed), step.duration, step.potential);
      elapsed += step.duration;
      const double samples = std::floor(static_cast<double>(elapsed) / sample_every * (1 + 1e-14));
      if (samples > 0) detail::checked_sample_count(samples, "program.sample_every", sample_every);
      hold.samples = static_cast<std::size_t>(samples - samples_before);
      hold.first_sample = (samples_before + 1) * sample_every - hold.start_time;
      hold.sample_every = sample_every;
      segments.push_back(hold);
      samples_before = samples;
    }
    detail::require_potential("program.start", start.value_or(0));
    return Waveform({.start_potential = start.value_or(steps.front().potential),
                     .quiet_time = quiet_time,
                     .segments = segments.size(),
                     .segment = [segments](std::size_t index) { return segments[index]; },
                     .rows = detail::checked_sample_count(samples_before, "program.sample_every", sample_every)});
  }
};

}  // namespace emuvolt
