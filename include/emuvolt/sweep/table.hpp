#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/plot/summary.hpp"
#include "emuvolt/sweep/parameter_sweep.hpp"

namespace emuvolt {

/// A row of findings for each run of a sweep, and its CSV text. The columns are known before any run, so that the parts
/// of a sweep that separate processes make can be joined.
class SweepTable {
 public:
  /// There are columns for `peaks` peaks in each direction; with 0, one for each electron transfer and two at least.
  /// Under current control there are columns for the end of each step instead, and for spectra those of their ends.
  /// The sweep must outlive the table. Throws ParameterError if `peaks` would have no effect.
  EMUVOLT_API explicit SweepTable(const ParameterSweep& sweep, std::size_t peaks = 0);

  /// The names of the findings, with their units. The last two are `error_estimate` and `warnings`.
  EMUVOLT_API std::vector<std::string> columns() const;

  /// A value for each of columns().
  EMUVOLT_API std::vector<TableValue> findings(const Simulation& simulation) const;

  /// A line with the varied keys, `run`, the columns() and `error`.
  EMUVOLT_API std::string header() const;

  /// A line for one run, which counts from 1 there.
  EMUVOLT_API std::string row(std::size_t run, const Simulation& simulation) const;

  /// The same for a run that failed.
  EMUVOLT_API std::string failed_row(std::size_t run, const std::string& problem) const;

  /// The line above curve().
  EMUVOLT_API std::string curve_header(const Simulation& simulation) const;

  /// A line for each sample or frequency of one run, after its values and its number.
  EMUVOLT_API std::string curve(std::size_t run, const Simulation& simulation) const;

 private:
  const ParameterSweep* sweep_;
  std::size_t peaks_;
  std::size_t current_steps_;  // 0 unless the current is imposed.
};

/// A run's warnings. A column's name cannot say that its peak has a current of the other sign, so one of these does.
EMUVOLT_API std::vector<Diagnostic> sweep_warnings(const Simulation& simulation);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/sweep/table.ipp"
#endif
