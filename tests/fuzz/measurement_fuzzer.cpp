#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "emuvolt/measured.hpp"
#include "promise.hpp"

namespace {

/// The length picks the options, so that every byte stays part of the file and the seeds are ordinary exports.
emuvolt::ReadOptions options_for(std::size_t size) {
  switch (size % 8) {
    case 0:
      return {.scan_rate = 0.1, .area = 1e-4};
    case 1:
      return {.decimal_mark = emuvolt::DecimalMark::comma, .potential_unit = "mV"};
    case 2:
      return {.scan_rate = 1e3, .time_column = "1", .current_column = "3"};
    default:
      return {};
  }
}

bool all_finite(const std::vector<double>& values) {
  return std::all_of(values.begin(), values.end(), [](double value) { return std::isfinite(value); });
}

void check(const emuvolt::Measurement& data) {
  const std::size_t rows = data.current.size();
  promise(rows > 0 && data.potential.size() == rows && data.cycle.size() == rows, "the columns are equally long");
  promise(all_finite(data.time) && all_finite(data.potential) && all_finite(data.current), "values are finite");
  promise(data.time.empty() || (data.time.size() == rows && data.time.front() == 0), "every row has a time, from 0");
  promise(std::is_sorted(data.time.begin(), data.time.end()), "time never falls");
  promise(!data.scan_rate || (std::isfinite(*data.scan_rate) && *data.scan_rate > 0), "a scan rate is positive");
  const auto skips = [](int before, int after) { return after != before && after != before + 1; };
  promise(
      data.cycle.front() == 1 && std::adjacent_find(data.cycle.begin(), data.cycle.end(), skips) == data.cycle.end(),
      "cycles count from 1");
  std::size_t reached = 0;
  for (const emuvolt::Sweep& sweep : emuvolt::find_sweeps(data.potential)) {
    promise(sweep.first == reached && sweep.last > sweep.first, "sweeps follow one another");
    reached = sweep.last;
  }
  promise(reached == 0 || reached == rows - 1, "sweeps cover every row");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  try {
    check(emuvolt::parse_measurement({reinterpret_cast<const char*>(bytes), size}, options_for(size)));
  } catch (const emuvolt::FileError&) {
    // Refusing is right; any other exception is a fault.
  }
  return 0;
}
