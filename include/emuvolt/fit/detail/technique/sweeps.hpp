#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "emuvolt/detail/polyline.hpp"
#include "emuvolt/fit/detail/technique/earlier_rows.hpp"
#include "emuvolt/fit/detail/technique/rows.hpp"
#include "emuvolt/fit/detail/technique/staircase.hpp"

// The techniques whose rows show the potential against time: sweeps, potential steps and staircases.
namespace emuvolt::detail::fitting {

inline void subtract_blank(Measurement blank, Curve& curve) {
  if (blank.time.empty()) throw InputError("the blank has no times: give the scan rate");
  blank.quiet_time = curve.time.front();
  const TabulatedProgram program = recover_program(blank);
  std::vector<double> times;
  for (std::size_t i = 0; i < blank.time.size(); ++i) times.push_back(program_time(blank, i));
  if (curve.time.back() - times.back() > 0.01 * (curve.time.back() - curve.time.front())) {
    throw InputError("the blank lasts " + number_text(times.back() - times.front(), 4) + " s, but the curve " +
                     number_text(curve.time.back() - curve.time.front(), 4) + " s: both need the same program");
  }
  const double allowed = std::max(0.005, 0.02 * spread_of(curve.potential));
  for (std::size_t i = 0; i < curve.time.size(); ++i) {
    const double potential = on_polyline(program.time, program.potential, curve.time[i]);
    const bool ends_earlier_cycle = curve.time[i] == times.front() && curve.technique == Technique::steps;
    if (std::abs(potential - curve.potential[i]) > allowed && !ends_earlier_cycle) {
      throw InputError("at row " + std::to_string(i + 1) + " the curve is at " + number_text(curve.potential[i], 4) +
                       " V, but the blank at " + number_text(potential, 4) + " V: both need the same program");
    }
    curve.measured[i] -= on_polyline(times, blank.current, curve.time[i]);
  }
}

/// The charging current jumps at a corner, so the row nearest to one may have been taken on either side of the jump.
/// That includes the first row, where a simulation reports 0. A row on a jump of the potential lies before it.
inline std::vector<double> corner_row_times(const TabulatedProgram& program, double first_row) {
  const std::vector<double>& rows = program.sample_times;
  std::vector<double> times{first_row};
  for (std::size_t i = 1; i + 1 < program.time.size(); ++i) {
    const double corner = program.time[i];
    if (corner < first_row || corner == program.time[i - 1] || corner == program.time[i + 1]) continue;
    const auto after = std::lower_bound(rows.begin() + 1, rows.end() - 1, corner);
    times.push_back(corner - after[-1] < after[0] - corner ? after[-1] : after[0]);
  }
  return times;
}

inline void warn_of_odd_program(const Measurement& measurement, Curve& curve) {
  const std::vector<double>& corners = curve.program.time;
  if (std::adjacent_find(corners.begin(), corners.end()) != corners.end()) {
    curve.warnings.push_back(
        {DiagnosticCode::uncertain_program, "The potential jumps in " + curve.name +
                                                "; each jump is taken to follow directly on the last row before it."});
  }
  if (curve.technique != Technique::staircase && corners.size() > 4 * find_sweeps(measurement.potential).size() + 8) {
    curve.warnings.push_back(
        {DiagnosticCode::uncertain_program,
         "The potentials of " + curve.name + " are not straight sweeps, so they are followed with " +
             std::to_string(corners.size()) +
             " corners, which is slow. If the file has the potential that was set, use that column."});
  }
}

inline void recover_applied(const Measurement& rows, Curve& curve) {
  const bool is_staircase = curve.technique == Technique::staircase;
  const bool is_shown = is_staircase && shows_its_stairs(trace_of(rows));
  curve.program = is_shown ? stairs_as_shown(trace_of(rows)) : recover_program(rows);
  curve.applied = is_staircase && !is_shown ? stairs_along(curve.program, rows.settings.step) : curve.program;
}

/// The rows of a step may have no potential, which the header then states.
inline Measurement with_held_potential(Measurement rows) {
  if (rows.potential.empty() && rows.settings.potential)
    rows.potential.assign(rows.current.size(), *rows.settings.potential);
  return rows;
}

inline void prepare_sweeps(const FitData& data, Curve& curve) {
  Measurement rows = with_held_potential(data.measurement);
  validate_measurement(rows);
  rows = up_to_cycle(std::move(rows), data.cycle);
  curve.measured = rows.current;
  if (!data.cycles_before && data.cycle.value_or(1) == 1 && rows.technique != Technique::steps && is_closed_cycle(rows))
    curve.rows_of_doubtful_cycle = rows_in_first_cycle(rows);
  if (data.cycles_before.value_or(0) != 0) {
    prepend_cycles(data.cycles_before.value_or(0), rows);
  } else if (curve.technique == Technique::staircase) {
    prepend_first_stair(rows);
  }
  recover_applied(rows, curve);
  set_row_times(rows, rows.time.size() - curve.measured.size(), curve);
  for (const double time : curve.time)
    curve.potential.push_back(on_polyline(curve.program.time, curve.program.potential, time));
  if (data.blank) subtract_blank(with_held_potential(*data.blank), curve);
  choose_counted_rows(data, corner_row_times(std::get<TabulatedProgram>(curve.applied), curve.time.front()), curve);
  set_scale_and_baseline(data.baseline, curve);
  warn_of_odd_program(rows, curve);
}

}  // namespace emuvolt::detail::fitting
