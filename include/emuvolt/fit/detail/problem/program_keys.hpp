#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <variant>
#include <vector>

#include "emuvolt/case/case.hpp"
#include "emuvolt/case/detail/address.hpp"
#include "emuvolt/detail/number_text.hpp"
#include "emuvolt/fit/detail/curve.hpp"

namespace emuvolt::detail::fitting {

/// The one rate of all sweeps from point `first` on, to 0.1%; 0 if there are holds, jumps or several rates.
inline double common_scan_rate(const TabulatedProgram& program, std::size_t first) {
  const auto swept = [&](std::size_t i) { return std::abs(program.potential[i] - program.potential[i - 1]); };
  double distance = 0;
  for (std::size_t i = first + 1; i < program.time.size(); ++i) distance += swept(i);
  const double rate = distance / (program.time.back() - program.time[first]);
  for (std::size_t i = first + 1; i < program.time.size(); ++i) {
    if (std::abs(swept(i) - rate * (program.time[i] - program.time[i - 1])) > 1e-3 * swept(i)) return 0;
  }
  return rate;
}

inline double mean_interval(const TabulatedProgram& program) {
  const std::vector<double>& rows = program.sample_times;
  return (program.time.back() - rows.front()) / static_cast<double>(rows.size() - 1);
}

inline void set_table(Case& target, TabulatedProgram program) {
  const double interval = mean_interval(program);
  for (double& time : program.time) time = rounded(time, 12);
  target.set("program.technique", "tabulated");
  target.set("program.time", program.time);
  target.set("program.potential", program.potential);
  target.set("program.sample_every", rounded(interval, 13));
}

/// The keys that a cyclic program and a staircase share.
inline void set_route(Case& target, const std::string& technique, const TabulatedProgram& ramp) {
  const double quiet_time = ramp.sample_times.front();
  const std::vector<double> vertices(ramp.potential.begin() + (quiet_time > 0 ? 2 : 1), ramp.potential.end() - 1);
  target.set("program.technique", technique);
  target.set("program.start", ramp.potential.front());
  if (!vertices.empty()) target.set("program.vertices", vertices);
  target.set("program.end", ramp.potential.back());
  if (quiet_time > 0) target.set("program.quiet_time", quiet_time);
}

inline TabulatedProgram with_round_potentials(TabulatedProgram program) {
  for (double& potential : program.potential) potential = std::round(potential * 1e7) / 1e7;
  return program;
}

/// As a cyclic program or a staircase if it is one, else as a table.
inline void set_applied(Case& target, const TabulatedProgram& applied, const Curve& curve) {
  const TabulatedProgram ramp = with_round_potentials(curve.program);
  const double quiet_time = ramp.sample_times.front();
  const double rate = common_scan_rate(ramp, quiet_time > 0 ? 1 : 0);
  if (rate == 0) return set_table(target, with_round_potentials(applied));
  if (curve.technique != Technique::staircase) {
    set_route(target, "cyclic", ramp);
    target.set("program.scan_rate", rounded(rate, 6));
    target.set("program.sample_every", rounded(rate * mean_interval(ramp), 3));
    return;
  }
  const std::vector<double> corners = ascending_once_each(applied.time);
  const double duration =
      (corners.back() - quiet_time) / static_cast<double>(corners.size() - (quiet_time > 0 ? 2 : 1));
  set_route(target, "staircase", ramp);
  target.set("program.step", rounded(rate * duration, 6));
  target.set("program.step_duration", rounded(duration, 6));
}

template <class Pulses>
void set_pulses(Case& target, const std::string& technique, const Pulses& pulses) {
  target.set("program.technique", technique);
  target.set("program.start", pulses.start);
  target.set("program.end", rounded(pulses.end, 8));
  target.set("program.step", rounded(pulses.step, 8));
  target.set("program.amplitude", pulses.amplitude);
  if (pulses.quiet_time > 0) target.set("program.quiet_time", pulses.quiet_time);
}

inline void set_applied(Case& target, const SquareWave& wave, const Curve& /*curve*/) {
  set_pulses(target, "square-wave", wave);
  target.set("program.frequency", rounded(wave.frequency, 8));
}

inline void set_applied(Case& target, const DifferentialPulse& pulses, const Curve& /*curve*/) {
  set_pulses(target, "differential-pulse", pulses);
  target.set("program.pulse_duration", pulses.pulse_duration);
  target.set("program.period", rounded(pulses.period, 8));
}

inline void set_applied(Case& target, const TimedCurrents& steps, const Curve& curve) {
  target.set("program.technique", "current-steps");
  target.set("program.start", steps.start);
  for (std::size_t i = 0; i < steps.currents.size(); ++i) {
    const std::string step = dotted("program.steps", i + 1);
    target.set(step + ".current", steps.currents[i]);
    target.set(step + ".duration", rounded(steps.segment(i).duration, 13));
  }
  const double interval = (curve.time.back() - curve.time.front()) / static_cast<double>(curve.time.size() - 1);
  target.set("program.sample_every", rounded(interval, 13));
}

inline void set_applied(Case& target, const Impedance& spectrum, const Curve& /*curve*/) {
  const std::vector<double> all = ascending_once_each(spectrum.listed_frequencies);
  const double decades = std::max(std::log10(all.back() / all.front()), 1e-3);
  const bool falls = spectrum.listed_frequencies.front() > spectrum.listed_frequencies.back();
  target.set("program.technique", "impedance");
  if (std::isnan(spectrum.potential)) {
    target.set("program.potential", open_circuit_word);
  } else {
    target.set("program.potential", spectrum.potential);
  }
  target.set("program.hold", spectrum.hold);
  target.set("program.from", falls ? all.back() : all.front());
  target.set("program.to", falls ? all.front() : all.back());
  target.set("program.points_per_decade",
             std::clamp(std::round(static_cast<double>(all.size() - 1) / decades), 1., 1e3));
}

/// Replaces a case's [program] by what was applied in a curve, evenly sampled. People read it, so it loses the digits
/// that are only rounding.
inline void set_program(Case& target, const Curve& curve) {
  target.remove("program");
  std::visit([&](const auto& applied) { set_applied(target, applied, curve); }, curve.applied);
}

}  // namespace emuvolt::detail::fitting
