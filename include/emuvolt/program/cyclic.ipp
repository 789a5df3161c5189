#pragma once

#include <cstddef>

#include "emuvolt/detail/program/route.hpp"
#include "emuvolt/program/cyclic.hpp"

namespace emuvolt {

EMUVOLT_API Waveform Cyclic::waveform() const {
  detail::require_positive("program.scan_rate", scan_rate);
  detail::require_positive("program.sample_every", sample_every);
  const detail::Route route(start, vertices, end, cycles, sample_every);
  const auto segment = [route, rate = scan_rate, stride = sample_every](std::size_t index) {
    return detail::sweep_segment(route.leg(index), rate, stride);
  };
  return Waveform({.start_potential = start,
                   .quiet_time = quiet_time,
                   .segments = route.legs(),
                   .segment = segment,
                   .rows = detail::checked_sample_count(route.strides(), "program.sample_every", sample_every),
                   .scan_rate = scan_rate,
                   .scans = true});
}

}  // namespace emuvolt
