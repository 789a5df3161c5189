#pragma once

#include <cstddef>
#include <numbers>

#include "emuvolt/detail/program/route.hpp"
#include "emuvolt/program/sine_on_ramp.hpp"

namespace emuvolt {

EMUVOLT_API Waveform SineOnRamp::waveform() const {
  detail::require_positive("program.scan_rate", scan_rate);
  detail::require_between("program.amplitude", amplitude, 0, 50);
  detail::require_positive("program.frequency", frequency);
  if (samples_per_period < 1) detail::refuse("program.samples_per_period", samples_per_period, "must be at least 1");

  const double stride = scan_rate / (frequency * samples_per_period);
  const detail::Route route(start, vertices, end, cycles, stride);
  const auto segment = [route, stride, *this](std::size_t index) {
    detail::Segment sweep = detail::sweep_segment(route.leg(index), scan_rate, stride);
    sweep.sine_amplitude = amplitude;
    sweep.angular_frequency = 2 * std::numbers::pi * frequency;
    sweep.sine_phase = sweep.angular_frequency * sweep.start_time;
    return sweep;
  };
  return Waveform({.start_potential = start,
                   .quiet_time = quiet_time,
                   .segments = route.legs(),
                   .segment = segment,
                   .rows = detail::checked_sample_count(route.strides(), "program.frequency", frequency),
                   .scans = true});
}

}  // namespace emuvolt
