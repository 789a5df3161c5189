#pragma once

#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "emuvolt/case/case.hpp"
#include "emuvolt/detail/number_text.hpp"
#include "emuvolt/program/tabulated.hpp"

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

/// Replaces a case's [program] by a recovered one: as a cyclic program if it is one, else as a table. People read
/// it, so it loses the digits that are only rounding.
inline void set_program(Case& target, TabulatedProgram program) {
  for (double& potential : program.potential) potential = std::round(potential * 1e7) / 1e7;
  const double quiet_time = program.sample_times.front();
  const double interval = (program.time.back() - quiet_time) / static_cast<double>(program.sample_times.size() - 1);
  const std::size_t first = quiet_time > 0 ? 1 : 0;
  const double rate = common_scan_rate(program, first);
  target.remove("program");
  target.set("program.technique", rate > 0 ? "cyclic" : "tabulated");
  if (rate == 0) {
    for (double& time : program.time) time = rounded(time, 12);
    target.set("program.time", program.time);
    target.set("program.potential", program.potential);
    target.set("program.sample_every", rounded(interval, 13));
    return;
  }
  const std::vector<double> vertices(program.potential.begin() + (first == 0 ? 1 : 2), program.potential.end() - 1);
  target.set("program.start", program.potential.front());
  if (!vertices.empty()) target.set("program.vertices", vertices);
  target.set("program.end", program.potential.back());
  target.set("program.scan_rate", rounded(rate, 6));
  target.set("program.sample_every", rounded(rate * interval, 3));
  if (quiet_time > 0) target.set("program.quiet_time", quiet_time);
}

}  // namespace emuvolt::detail::fitting
