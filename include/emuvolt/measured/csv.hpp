#pragma once

#include <cstddef>
#include <ostream>

#include "emuvolt/io/csv.hpp"
#include "emuvolt/measured/measurement.hpp"

namespace emuvolt {

/// Writes `time_s,potential_V,current_A,cycle` for every row. The time is empty where it is not known.
inline void write_csv(std::ostream& stream, const Measurement& data) {
  CsvWriter csv(stream);
  csv.text("time_s").text("potential_V").text("current_A").text("cycle").end_row();
  for (std::size_t row = 0; row < data.current.size(); ++row) {
    if (data.time.empty()) {
      csv.empty();
    } else {
      csv.number(data.time.at(row));
    }
    csv.number(data.potential.at(row)).number(data.current[row]).number(data.cycle.at(row)).end_row();
  }
}

}  // namespace emuvolt
