#pragma once

#include <cstddef>

#include "emuvolt/detail/program/route.hpp"
#include "emuvolt/program/staircase.hpp"

namespace emuvolt {

EMUVOLT_API Waveform Staircase::waveform() const {
  detail::require_positive("program.step", step);
  detail::require_positive("program.step_duration", step_duration);
  const detail::Route route(start, vertices, end, cycles, step);
  const std::size_t count = detail::checked_sample_count(route.strides(), "program.step", step);
  const auto segment = [route, duration = step_duration](std::size_t index) {
    return detail::sampled_hold(static_cast<double>(index) * duration, duration, route.potential_after(index));
  };
  return Waveform({.start_potential = start,
                   .quiet_time = quiet_time,
                   .segments = count,
                   .segment = segment,
                   .rows = count,
                   .scans = true});
}

}  // namespace emuvolt
