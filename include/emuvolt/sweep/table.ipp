#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <iterator>
#include <sstream>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "emuvolt/io/csv.hpp"
#include "emuvolt/plot/label.hpp"
#include "emuvolt/sweep/table.hpp"

namespace emuvolt {
namespace detail {

inline bool imposes_current(const ParameterSweep& sweep) {
  const auto is_current = [](const std::string& key) { return key.ends_with(".current"); };
  return sweep.base().has("program.steps.1.current") ||
         std::any_of(sweep.keys().begin(), sweep.keys().end(), is_current);
}

inline void add_range(std::vector<TableValue>& row, const std::vector<double>& values) {
  if (values.empty()) throw InputError("the result has no samples");
  const auto [lowest, highest] = std::minmax_element(values.begin(), values.end());
  row.insert(row.end(), {*lowest, *highest});
}

inline void add_peaks(std::vector<TableValue>& row, std::vector<Peak> peaks, bool anodic, std::size_t columns) {
  std::erase_if(peaks, [&](const Peak& peak) { return peak.anodic != anodic; });
  row.emplace_back(static_cast<double>(peaks.size()));
  const std::size_t end = row.size() + 2 * columns;
  for (const Peak& peak : peaks) row.insert(row.end(), {peak.potential, peak.current});
  row.resize(end);
}

inline std::vector<TableValue> spectrum_findings(const ImpedanceResult& result) {
  const Spectrum& spectrum = result.spectrum;
  require_impedance_for_each_frequency(spectrum);
  if (spectrum.frequency.empty()) throw InputError("the spectrum has no rows");
  auto ends = std::array{spectrum.impedance.front(), spectrum.impedance.back()};
  if (spectrum.frequency.front() < spectrum.frequency.back()) std::swap(ends[0], ends[1]);
  return {result.potential, result.current, ends[0].real(),       ends[0].imag(),
          ends[1].real(),   ends[1].imag(), result.error_estimate};
}

/// As write_csv() has them, but with `chi` even where it is empty, so that all runs have the same.
inline std::vector<ResultColumn> curve_columns(const Result& result) {
  std::vector<ResultColumn> columns = result_columns(result);
  if (result.chi.empty()) columns.insert(columns.end() - std::ssize(result.surface_amounts), {"chi", &result.chi});
  return columns;
}

inline std::string csv_line(const std::vector<TableValue>& values) {
  std::ostringstream text;
  CsvWriter csv(text);
  for (const TableValue& value : values) {
    const auto* number = std::get_if<double>(&value);
    const auto* word = std::get_if<std::string>(&value);
    number != nullptr && !std::isnan(*number) ? csv.number(*number) : word != nullptr ? csv.text(*word) : csv.empty();
  }
  csv.end_row();
  return text.str();
}

inline std::string header_line(const ParameterSweep& sweep, const std::vector<std::string>& names) {
  std::vector<TableValue> line(sweep.keys().begin(), sweep.keys().end());
  line.emplace_back(std::string("run"));
  line.insert(line.end(), names.begin(), names.end());
  return csv_line(line);
}

inline std::string run_line(const ParameterSweep& sweep, std::size_t run, const std::vector<TableValue>& rest) {
  const std::vector<double> values = sweep.values(run);
  std::vector<TableValue> line(values.begin(), values.end());
  line.emplace_back(static_cast<double>(run + 1));
  line.insert(line.end(), rest.begin(), rest.end());
  return csv_line(line);
}

}  // namespace detail

EMUVOLT_API std::vector<Diagnostic> sweep_warnings(const Simulation& simulation) {
  const auto own = [](const auto& result) { return detail::diagnostics_for(result.warnings, result.diagnostics); };
  std::vector<Diagnostic> warnings = std::visit(own, simulation);
  const auto* result = std::get_if<Result>(&simulation);
  if (result == nullptr) return warnings;
  std::size_t anodic = 0;
  std::size_t cathodic = 0;
  for (const Peak& peak : find_peaks(*result)) {
    const std::string number = std::to_string(++(peak.anodic ? anodic : cathodic));
    if (!has_opposite_sign(peak)) continue;
    warnings.push_back({DiagnosticCode::opposite_peak, (peak.anodic ? "Anodic peak " : "Cathodic peak ") + number +
                                                           " is named for its sweep: its current is " +
                                                           (peak.anodic ? "negative." : "positive.")});
  }
  return warnings;
}

EMUVOLT_API SweepTable::SweepTable(const ParameterSweep& sweep, std::size_t peaks)
    : sweep_(&sweep),
      peaks_(peaks > 0 ? peaks : std::max<std::size_t>(sweep.base().count("electron_transfer"), 2)),
      current_steps_(detail::imposes_current(sweep) ? sweep.base().count("program.steps") : 0) {
  if (peaks == 0 || (current_steps_ == 0 && !sweep.base().is_impedance())) return;
  throw ParameterError("peaks", std::to_string(peaks),
                       current_steps_ > 0 ? "this has no effect, since an imposed current has no peaks"
                                          : "this has no effect, since a spectrum has no peaks",
                       DiagnosticCode::ignored_key);
}

EMUVOLT_API std::vector<std::string> SweepTable::columns() const {
  std::vector<std::string> names;
  if (sweep_->base().is_impedance()) {
    names = {"potential_V",        "current_A",         "highest_z_real_ohm",
             "highest_z_imag_ohm", "lowest_z_real_ohm", "lowest_z_imag_ohm"};
  } else if (current_steps_ > 0) {
    for (std::size_t step = 1; step <= current_steps_; ++step)
      names.push_back("step_" + std::to_string(step) + "_end_s");
    names.insert(names.end(), {"min_potential_V", "max_potential_V"});
  } else {
    for (const std::string direction : {"anodic", "cathodic"}) {
      names.push_back(direction + "_peaks");
      for (std::size_t number = 1; number <= peaks_; ++number) {
        const std::string peak = direction + "_peak_" + std::to_string(number);
        names.insert(names.end(), {peak + "_V", peak + "_A"});
      }
    }
    names.insert(names.end(), {"min_current_A", "max_current_A"});
  }
  names.insert(names.end(), {"error_estimate", "warnings"});
  return names;
}

EMUVOLT_API std::vector<TableValue> SweepTable::findings(const Simulation& simulation) const {
  const auto* result = std::get_if<Result>(&simulation);
  if ((result == nullptr) != sweep_->base().is_impedance() ||
      (result != nullptr && result->step_ends.size() != current_steps_))
    throw InputError(
        "the runs of one table must all be spectra, all impose as many currents, or all apply a potential");
  std::vector<TableValue> row;
  if (result == nullptr) {
    row = detail::spectrum_findings(std::get<ImpedanceResult>(simulation));
  } else {
    row.assign(result->step_ends.begin(), result->step_ends.end());
    if (current_steps_ == 0) {
      const std::vector<Peak> peaks = find_peaks(*result);
      for (const bool anodic : {true, false}) detail::add_peaks(row, peaks, anodic, peaks_);
    }
    detail::add_range(row, current_steps_ > 0 ? result->potential : result->current);
    row.push_back(result->error_estimate ? TableValue(*result->error_estimate) : TableValue());
  }
  std::string joined;
  for (const Diagnostic& warning : sweep_warnings(simulation)) joined += (joined.empty() ? "" : " ") + warning.text;
  row.emplace_back(joined);
  return row;
}

EMUVOLT_API std::string SweepTable::header() const {
  std::vector<std::string> names = columns();
  names.emplace_back("error");
  return detail::header_line(*sweep_, names);
}

EMUVOLT_API std::string SweepTable::row(std::size_t run, const Simulation& simulation) const {
  std::vector<TableValue> cells = findings(simulation);
  cells.emplace_back();
  return detail::run_line(*sweep_, run, cells);
}

EMUVOLT_API std::string SweepTable::failed_row(std::size_t run, const std::string& problem) const {
  std::vector<TableValue> cells(columns().size());
  cells.emplace_back(problem.substr(0, problem.find('\n')));  // A run is one line, for tools such as sort.
  return detail::run_line(*sweep_, run, cells);
}

EMUVOLT_API std::string SweepTable::curve_header(const Simulation& simulation) const {
  const auto* result = std::get_if<Result>(&simulation);
  if (result == nullptr) return detail::header_line(*sweep_, {"frequency_Hz", "z_real_ohm", "z_imag_ohm"});
  std::vector<std::string> names;
  for (const ResultColumn& column : detail::curve_columns(*result)) names.push_back(column.name);
  return detail::header_line(*sweep_, names);
}

EMUVOLT_API std::string SweepTable::curve(std::size_t run, const Simulation& simulation) const {
  std::string start = detail::run_line(*sweep_, run, {});
  start.back() = ',';
  std::ostringstream text;
  text.exceptions(std::ios::badbit);  // Or running out of memory would cut the curve short in silence.
  CsvWriter csv(text);
  if (const auto* held = std::get_if<ImpedanceResult>(&simulation)) {
    for (std::size_t row = 0; row < held->spectrum.frequency.size(); ++row) {
      const std::complex<double> impedance = held->spectrum.impedance.at(row);
      text << start;
      csv.number(held->spectrum.frequency[row]).number(impedance.real()).number(impedance.imag()).end_row();
    }
    return text.str();
  }
  const auto& result = std::get<Result>(simulation);
  const std::vector<ResultColumn> all = detail::curve_columns(result);
  for (std::size_t sample = 0; sample < result.time.size(); ++sample) {
    text << start;
    for (const ResultColumn& column : all) column.values->empty() ? csv.empty() : csv.number((*column.values)[sample]);
    csv.end_row();
  }
  return text.str();
}

}  // namespace emuvolt
