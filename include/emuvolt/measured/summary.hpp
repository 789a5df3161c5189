#pragma once

#include <string>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/measured/measurement.hpp"

namespace emuvolt {

/// One line on what was read, such as
/// `Gamry: square-wave, 250 rows in 1 cycle over 2.49 s; step 0.002 V, amplitude 0.025 V, frequency 100 Hz`.
EMUVOLT_API std::string summary_line(const Measurement& data);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/measured/summary.ipp"
#endif
