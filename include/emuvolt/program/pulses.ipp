#pragma once

#include <array>
#include <cmath>
#include <cstddef>

#include "emuvolt/program/pulses.hpp"

namespace emuvolt {
namespace detail {

/// One of the two parts of a period, displaced from the base potential toward the end of the scan.
struct PulsePart {
  double displacement;
  double duration;
  Reading reading;
};

inline Waveform pulse_train(double start, double end, double step, std::array<PulsePart, 2> parts, double quiet_time) {
  require_potential("program.start", start);
  require_potential("program.end", end);
  require_positive("program.step", step);
  const std::size_t periods = checked_sample_count(strides_within(std::abs(end - start), step), "program.step", step);

  const double direction = end > start ? 1 : -1;
  const auto segment = [=](std::size_t index) {
    const std::size_t periods_before = index / 2;
    const auto count = static_cast<double>(periods_before);
    const PulsePart& part = parts[index % 2];
    const double base = start + direction * (count + 1) * step;
    const double begin = count * (parts[0].duration + parts[1].duration) + (index % 2 == 0 ? 0 : parts[0].duration);
    Segment hold = sampled_hold(begin, part.duration, base + direction * part.displacement);
    hold.reading = part.reading;
    hold.row_potential = base;
    return hold;
  };
  return Waveform({.start_potential = start,
                   .quiet_time = quiet_time,
                   .segments = 2 * periods,
                   .segment = segment,
                   .rows = periods,
                   .pulse_height = std::abs(parts[0].displacement - parts[1].displacement),
                   .scans = true});
}

}  // namespace detail

EMUVOLT_API Waveform SquareWave::waveform() const {
  detail::require_between("program.amplitude", amplitude, 0, 50);
  detail::require_positive("program.frequency", frequency);
  const detail::PulsePart forward{amplitude, 0.5 / frequency, detail::Reading::forward};
  const detail::PulsePart reverse{-amplitude, 0.5 / frequency, detail::Reading::reverse};
  return detail::pulse_train(start, end, step, {forward, reverse}, quiet_time);
}

EMUVOLT_API Waveform DifferentialPulse::waveform() const {
  detail::require_between("program.amplitude", amplitude, 0, 50);
  detail::require_positive("program.pulse_duration", pulse_duration);
  detail::require_positive("program.period", period);
  if (period <= pulse_duration) detail::refuse("program.period", period, "must be longer than pulse_duration");
  const detail::PulsePart rest{0, period - pulse_duration, detail::Reading::reverse};
  const detail::PulsePart pulse{amplitude, pulse_duration, detail::Reading::forward};
  return detail::pulse_train(start, end, step, {rest, pulse}, quiet_time);
}

}  // namespace emuvolt
