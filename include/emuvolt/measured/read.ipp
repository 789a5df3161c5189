#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/io/detail/decode.hpp"
#include "emuvolt/measured/detail/read_text.hpp"
#include "emuvolt/measured/read.hpp"

namespace emuvolt {
namespace detail::measured {

inline void require_equal_lengths(const Measurement& data) {
  const std::array lengths{data.time.size(),  data.potential.size(),          data.current.size(),
                           data.cycle.size(), data.spectrum.frequency.size(), data.spectrum.impedance.size()};
  const std::size_t rows = *std::max_element(lengths.begin(), lengths.end());
  if (std::any_of(lengths.begin(), lengths.end(), [&](std::size_t length) { return length != 0 && length != rows; }))
    throw InputError("a measurement's arrays must be equally long");
}

}  // namespace detail::measured

EMUVOLT_API Measurement parse_record(std::string_view contents, const ReadOptions& options, const std::string& name) {
  detail::measured::validate(contents, options, name);
  return detail::measured::read_encoded_text(contents, options, name, false);
}

EMUVOLT_API Measurement read_record(const std::filesystem::path& path, const ReadOptions& options) {
  return parse_record(detail::read_bytes(path), options, path_to_utf8(path));
}

EMUVOLT_API Measurement completed(Measurement data) {
  namespace measured = detail::measured;
  measured::require_equal_lengths(data);
  const bool has_cycles = !data.cycle.empty() && data.cycle.back() > 1;
  data.pulsed = data.pulsed || is_pulsed(data.technique);
  data.settings = measured::settings_for(data.technique, data.settings);
  if (!data.potential.empty()) data.settings.potential.reset();
  if (data.technique == Technique::impedance) {
    if (!has_cycles) data.cycle = measured::number_spectra(data.spectrum.frequency);
    return data;
  }
  const double start = data.time.empty() ? 0 : data.time.front();
  for (double& time : data.time) time -= start;
  data.cycle.resize(std::max(data.potential.size(), data.current.size()), 1);
  const std::vector<Sweep> sweeps = measured::sweeps_of(data);
  if (!data.potential.empty() && traits_of(data.technique).scans) {
    measured::Report unheard("");
    measured::settle_scan_times(data, sweeps, std::nullopt, unheard);
  }
  if (!has_cycles && !sweeps.empty() && data.technique != Technique::current_steps)
    data.cycle = measured::cycles_from_potential(data.potential, sweeps);
  return data;
}

EMUVOLT_API Measurement parse_measurement(std::string_view contents, const ReadOptions& options,
                                          const std::string& name) {
  Measurement data = parse_record(contents, options, name);
  if (!data.potential.empty() && !data.current.empty()) return data;
  throw FileError(name, 0,
                  "no column of " + std::string(data.potential.empty() ? "potentials" : "currents") +
                      " was found in this record of " + std::string(technique_name(data.technique)) +
                      "; read_record() takes such files");
}

EMUVOLT_API Measurement read_measurement(const std::filesystem::path& path, const ReadOptions& options) {
  return parse_measurement(detail::read_bytes(path), options, path_to_utf8(path));
}

}  // namespace emuvolt
