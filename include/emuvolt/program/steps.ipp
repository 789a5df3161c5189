#pragma once

#include <utility>
#include <vector>

#include "emuvolt/program/steps.hpp"

namespace emuvolt {

EMUVOLT_API Waveform Steps::waveform() const {
  std::vector<detail::Segment> segments;
  for (const PotentialStep& step : steps) {
    detail::require_potential(detail::element_key("program.steps", segments.size()) + ".potential", step.potential);
    segments.push_back(detail::sampled_hold(0, step.duration, step.potential));
  }
  detail::Schedule schedule = detail::evenly_sampled(std::move(segments), sample_every);
  detail::require_potential("program.start", start.value_or(0));
  schedule.start_potential = start.value_or(steps.front().potential);
  schedule.quiet_time = quiet_time;
  return Waveform(std::move(schedule));
}

}  // namespace emuvolt
