#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "emuvolt/detail/number_text.hpp"
#include "emuvolt/measured/detail/report.hpp"
#include "emuvolt/measured/sweeps.hpp"

namespace emuvolt::detail::measured {

/// A cycle starts where the potential leaves its first value in its first direction, or comes nearest to doing so.
inline std::vector<int> cycles_from_potential(const std::vector<double>& potential, const std::vector<Sweep>& sweeps) {
  std::vector<int> cycle(potential.size(), 1);
  const double hysteresis = default_hysteresis(potential);
  for (std::size_t k = 2; k < sweeps.size(); k += 2) {
    const Sweep& sweep = sweeps[k];
    const auto beyond = [&](std::size_t i) { return (sweep.rising ? 1 : -1) * (potential[i] - potential.front()); };
    const double step = (beyond(sweep.last) - beyond(sweep.first)) / static_cast<double>(sweep.last - sweep.first);
    std::size_t start = sweep.first;
    if (beyond(start) < -hysteresis) {
      while (start < sweep.last && beyond(start) < -step / 2) ++start;
    }
    const bool overshoot =
        k + 1 == sweeps.size() && beyond(sweep.last) - beyond(start) <= std::max(hysteresis, 1.5 * step);
    if (!overshoot) cycle[start] = 2;  // marks the start
  }
  int number = 1;
  for (int& value : cycle) {
    number += value - 1;
    value = number;
  }
  return cycle;
}

/// The file's own cycles, counted from 1. Empty unless every row has one, they never fall, and there are several.
inline std::vector<int> cycles_from_column(const std::vector<double>& written, Report& report) {
  const auto is_whole = [](double value) { return value == std::floor(value); };
  if (written.empty() || !std::all_of(written.begin(), written.end(), is_whole) ||
      !std::is_sorted(written.begin(), written.end()) || written.front() == written.back()) {
    return {};
  }
  std::vector<int> cycle(written.size(), 1);
  for (std::size_t i = 1; i < written.size(); ++i) cycle[i] = cycle[i - 1] + (written[i] > written[i - 1] ? 1 : 0);
  if (written.front() != 1 || written.back() != cycle.back()) {
    report.note(DiagnosticCode::assumed, "The file's cycles " + number_text(written.front()) + " to " +
                                             number_text(written.back()) + " are numbered 1 to " +
                                             std::to_string(cycle.back()) + " here.");
  }
  return cycle;
}

}  // namespace emuvolt::detail::measured
