#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "emuvolt/detail/require.hpp"
#include "emuvolt/fit/detail/lines.hpp"
#include "emuvolt/measured/measurement.hpp"
#include "emuvolt/program/tabulated.hpp"

namespace emuvolt {
namespace detail::fitting {

/// Every row has a finite potential and current, and the times, if there are any, never fall.
inline void validate_rows(const Measurement& measurement) {
  if (measurement.potential.empty() != measurement.current.empty()) {
    throw InputError("its rows have no " + std::string(measurement.potential.empty() ? "potential" : "current") +
                     ", which a fit needs");
  }
  const std::size_t rows = measurement.potential.size();
  const bool timed = !measurement.time.empty();
  if ((timed && measurement.time.size() != rows) || measurement.current.size() != rows) {
    throw InputError("the times, potentials and currents differ in number");
  }
  for (std::size_t i = 0; i < rows; ++i) {
    const auto row = [i] { return "row " + std::to_string(i + 1); };
    if (!std::isfinite((timed ? measurement.time[i] : 0) + measurement.potential[i] + measurement.current[i])) {
      throw InputError(row() + " holds NaN or infinity");
    }
    if (timed && i > 0 && measurement.time[i] < measurement.time[i - 1]) throw InputError("the time falls at " + row());
  }
  if (rows == 0 || (timed && measurement.time.back() == measurement.time.front())) {
    throw InputError("there must be rows at two different times at least");
  }
  require_not_negative("quiet_time", measurement.quiet_time.value_or(0));
}

inline void validate_timed_rows(const Measurement& measurement) {
  validate_rows(measurement);
  if (measurement.time.empty()) throw InputError("there are no times: give the scan rate");
}

/// A record of the current under a potential that its rows show. Those of a pulse technique lie on a ramp, and would
/// pass for a sweep.
inline void validate_measurement(const Measurement& measurement) {
  const Technique technique = measurement.pulsed ? Technique::pulses : measurement.technique;
  if (!traits_of(technique).shows_program) {
    throw InputError("its technique is " + std::string(technique_name(technique)) +
                     ", whose rows do not show the potential that was applied");
  }
  validate_timed_rows(measurement);
}

/// When a row was taken, on the simulator's clock.
inline double program_time(const Measurement& measurement, std::size_t row) {
  return measurement.quiet_time.value_or(0) + (measurement.time[row] - measurement.time.front());
}

inline Trace trace_of(const Measurement& measurement) {
  Trace trace;
  for (std::size_t i = 0; i < measurement.time.size(); ++i) {
    const double time = program_time(measurement, i);
    if (!trace.time.empty() && time == trace.time.back()) continue;
    trace.time.push_back(time);
    trace.potential.push_back(measurement.potential[i]);
  }
  return trace;
}

/// Gives a line's rows to its neighbours if they explain them, as where it only spans a corner or a jump.
inline bool share_out(const Trace& trace, const StraightLine& line, double tolerance, StraightLine& before,
                      StraightLine& after) {
  if (before.rows() <= 2 || after.rows() <= 2) return false;
  std::size_t split = line.first;
  for (std::size_t i = line.first + 1; i < line.last; ++i) {
    const double from_before = std::abs(trace.potential[i] - before.at(trace.time[i]));
    const double from_after = std::abs(trace.potential[i] - after.at(trace.time[i]));
    if (std::min(from_before, from_after) > tolerance) return false;
    if (from_before < from_after) ++split;
  }
  before = fit_line(trace, before.first, split);
  after = fit_line(trace, split + 1, after.last);
  return true;
}

/// Keeps only the lines that the potentials call for, and levels the holds.
inline std::vector<StraightLine> sweeps_and_holds(const Trace& trace, std::vector<StraightLine> lines,
                                                  double tolerance) {
  // A lone first interval is a jump from the potential at rest.
  if (lines.size() > 1 && lines[0].rows() == 2 && lines[1].rows() > 2) lines[0] = fit_line(trace, 0, 0);
  std::vector<StraightLine> kept{lines.front()};
  for (std::size_t i = 1; i < lines.size(); ++i) {
    if (i + 1 < lines.size() && share_out(trace, lines[i], tolerance, kept.back(), lines[i + 1])) continue;
    append_line(trace, lines[i], tolerance, kept);
  }
  for (StraightLine& line : kept) {
    if (std::abs(line.slope) * (trace.time[line.last] - trace.time[line.first]) < tolerance / 2) line.slope = 0;
  }
  return kept;
}

/// A corner that all but coincides with a row is put on it, since the sliver between them would cost steps.
inline double snapped_to_row(const std::vector<double>& times, double time) {
  const auto after = std::upper_bound(times.begin() + 1, times.end() - 1, time);
  const double reach = 0.01 * (after[0] - after[-1]);
  if (time - after[-1] < reach) return after[-1];
  return after[0] - time < reach ? after[0] : time;
}

inline void add_point(TabulatedProgram& program, double time, double potential) {
  program.time.push_back(time);
  program.potential.push_back(potential);
}

/// Where two lines meet, or else the jump between them.
inline void join_lines(const Trace& trace, const StraightLine& before, const StraightLine& after, double tolerance,
                       TabulatedProgram& program) {
  const double end = trace.time[before.last];
  const double gap = after.at(end) - before.at(end);
  const double next_gap = after.at(trace.time[after.first]) - before.at(trace.time[after.first]);
  if (gap * next_gap > 0 && std::min(std::abs(gap), std::abs(next_gap)) > 2 * tolerance) {
    if (end > program.time.back()) add_point(program, end, before.at(end));
    add_point(program, end, after.at(end));
    return;
  }
  const double crossing = before.slope == after.slope ? end : end + gap / (before.slope - after.slope);
  const bool nearby = crossing > before.mean_time && crossing < after.mean_time;
  const double time = nearby ? snapped_to_row(trace.time, crossing) : end;
  if (time <= program.time.back()) return;
  const StraightLine& flatter = std::abs(before.slope) < std::abs(after.slope) ? before : after;
  add_point(program, time, flatter.at(time));
}

}  // namespace detail::fitting

/// The program that was applied in a measurement: straight sweeps, holds and jumps through its noisy potentials.
///
/// Its table has the corners only, and begins with the quiet time. Its sample times are the measurement's, each once
/// and later by the quiet time. A jump is placed directly after the last row before it. Throws InputError if the
/// measurement has no times, or is not one of sweeps or potential steps.
inline TabulatedProgram recover_program(const Measurement& measurement) {
  namespace fitting = detail::fitting;
  fitting::validate_measurement(measurement);
  const fitting::Trace whole = fitting::trace_of(measurement);
  const double tolerance = fitting::line_tolerance(whole);
  const fitting::Trace trace = fitting::without_glitches(whole, tolerance);
  const auto lines = fitting::sweeps_and_holds(trace, fitting::find_lines(trace, tolerance), tolerance);

  TabulatedProgram program{.sample_times = whole.time};
  const double start = lines.front().at(trace.time.front());
  fitting::add_point(program, 0, start);
  if (trace.time.front() > 0) fitting::add_point(program, trace.time.front(), start);
  for (std::size_t i = 1; i < lines.size(); ++i) fitting::join_lines(trace, lines[i - 1], lines[i], tolerance, program);
  const double end = trace.time.back();
  if (end > program.time.back()) fitting::add_point(program, end, lines.back().at(end));
  return program;
}

}  // namespace emuvolt
