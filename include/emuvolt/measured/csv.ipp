#pragma once

#include <complex>
#include <cstddef>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/measured/csv.hpp"
#include "emuvolt/measured/detail/technique_by_rows.hpp"

namespace emuvolt {
namespace detail::measured {

/// The columns that are the same in every row. They are columns because programs that read CSV know no other header.
class ConstantColumns {
 public:
  explicit ConstantColumns(const Measurement& data) {
    // Sweeps, which the rows show, and a spectrum keep to numbers alone.
    const bool evident = data.technique == Technique::impedance ||
                         (data.technique == Technique::sweeps && technique_by_rows(data) == Technique::sweeps);
    if (!evident) technique_ = technique_name(data.technique);
    for (const Setting& setting : all_settings) {
      if (const auto& value = data.settings.*setting.member) numbers_.emplace_back(setting.column(), *value);
    }
    if (data.quiet_time > 0.0) numbers_.emplace_back("quiet_time_s", data.quiet_time.value_or(0));
  }

  void end_names(CsvWriter& csv) const {
    if (!technique_.empty()) csv.text("technique");
    for (const auto& number : numbers_) csv.text(number.first);
    csv.end_row();
  }

  void end_row(CsvWriter& csv) const {
    if (!technique_.empty()) csv.text(technique_);
    for (const auto& number : numbers_) csv.number(number.second);
    csv.end_row();
  }

 private:
  std::string technique_;
  std::vector<std::pair<std::string, double>> numbers_;
};

inline void write_spectra(CsvWriter& csv, const Measurement& data, const ConstantColumns& constants) {
  const bool several = !data.cycle.empty() && data.cycle.back() > 1;
  csv.text("frequency_Hz").text("z_real_ohm").text("z_imag_ohm");
  if (several) csv.text("spectrum");
  constants.end_names(csv);
  for (std::size_t row = 0; row < data.spectrum.frequency.size(); ++row) {
    const std::complex<double> impedance = data.spectrum.impedance.at(row);
    csv.number(data.spectrum.frequency[row]).number(impedance.real()).number(impedance.imag());
    if (several) csv.number(data.cycle.at(row));
    constants.end_row(csv);
  }
}

}  // namespace detail::measured

EMUVOLT_API void write_csv(std::ostream& stream, const Measurement& data) {
  CsvWriter csv(stream);
  const detail::measured::ConstantColumns constants(data);
  if (data.technique == Technique::impedance) return detail::measured::write_spectra(csv, data, constants);
  constants.end_names(csv.text("time_s").text("potential_V").text("current_A").text("cycle"));
  for (std::size_t row = 0; row < (data.current.empty() ? data.potential : data.current).size(); ++row) {
    for (const std::vector<double>* column : {&data.time, &data.potential, &data.current}) {
      if (column->empty()) {
        csv.empty();
      } else {
        csv.number(column->at(row));
      }
    }
    constants.end_row(csv.number(data.cycle.at(row)));
  }
}

}  // namespace emuvolt
