#pragma once

#include <ostream>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/io/csv.hpp"
#include "emuvolt/measured/measurement.hpp"

namespace emuvolt {

/// Writes `time_s,potential_V,current_A,cycle` for every row, and leaves empty what the record lacks. A spectrum has
/// `frequency_Hz,z_real_ohm,z_imag_ohm` instead, and `spectrum` if there are several. Then follow `technique`, unless
/// the rows show it, and the settings that are known, such as `amplitude_V`. parse_record() reads all of it back.
EMUVOLT_API void write_csv(std::ostream& stream, const Measurement& data);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/measured/csv.ipp"
#endif
