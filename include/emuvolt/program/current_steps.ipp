#pragma once

#include <string>
#include <utility>
#include <vector>

#include "emuvolt/program/current_steps.hpp"

namespace emuvolt {
namespace detail {

/// `prefix` comes before the members' names in a ParameterError.
EMUVOLT_API Segment current_segment(const CurrentStep& step, const std::string& prefix) {
  require_finite(prefix + "current", step.current);
  require_potential(prefix + "until", step.until.value_or(0));
  return {.duration = step.duration, .current = step.current, .cut_off = step.until};
}

}  // namespace detail

EMUVOLT_API Waveform CurrentSteps::waveform() const {
  detail::require_potential("program.start", start);
  std::vector<detail::Segment> segments;
  bool has_cut_offs = false;
  for (const CurrentStep& step : steps) {
    segments.push_back(detail::current_segment(step, detail::element_key("program.steps", segments.size()) + '.'));
    has_cut_offs = has_cut_offs || step.until;
  }
  detail::Schedule schedule = detail::evenly_sampled(std::move(segments), sample_every);
  schedule.start_potential = start;
  schedule.has_cut_offs = has_cut_offs;
  return Waveform(std::move(schedule));
}

}  // namespace emuvolt
