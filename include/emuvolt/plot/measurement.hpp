#pragma once

#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "emuvolt/error.hpp"
#include "emuvolt/measured/measurement.hpp"
#include "emuvolt/plot/detail/scan.hpp"
#include "emuvolt/plot/figure.hpp"

namespace emuvolt {
namespace detail::drawing {

/// A cycle's line goes on to the next one's first row, unless the potential jumps there.
inline std::size_t cycle_end(const std::vector<double>& potential, std::size_t next) {
  if (next < 2 || next == potential.size()) return next - 1;
  const bool jumps =
      std::abs(potential[next] - potential[next - 1]) > 2 * std::abs(potential[next - 1] - potential[next - 2]);
  return jumps ? next - 1 : next;
}

inline Panel cycles_panel(const Measurement& measurement) {
  std::vector<std::size_t> starts{0};
  for (std::size_t row = 1; row < measurement.cycle.size(); ++row) {
    if (measurement.cycle[row] != measurement.cycle[row - 1]) starts.push_back(row);
  }
  const std::size_t count = starts.size();
  starts.push_back(measurement.current.size());
  Panel panel{.x = abscissa(false), .y = current_axis()};
  for (const std::size_t k : evenly(count, max_plotted_curves)) {
    const std::size_t last = cycle_end(measurement.potential, starts[k + 1]);
    panel.series.push_back({.name = count > 1 ? "cycle " + std::to_string(measurement.cycle[starts[k]]) : "",
                            .x = rows(measurement.potential, starts[k], last),
                            .y = rows(measurement.current, starts[k], last),
                            .arrows = k == 0});
  }
  style_in_order(panel, count, "cycles");
  return panel;
}

}  // namespace detail::drawing

/// A measured current with the scan's direction, each cycle in its own colour.
///
/// Throws InputError if there are no rows, or if it is asked against time and has no times.
inline Figure plot(const Measurement& measurement, Against against = Against::automatic) {
  using namespace detail::drawing;
  const std::size_t count = measurement.current.size();
  if (count == 0) throw InputError("the measurement has no rows to draw");
  check_length("potential", measurement.potential.size(), count);
  if (!measurement.cycle.empty()) check_length("cycle", measurement.cycle.size(), count);
  const bool stepped = !measurement.time.empty() && is_stepped(measurement.potential);
  if (against == Against::potential || (against == Against::automatic && !stepped)) {
    return {.panels = {cycles_panel(measurement)}};
  }
  check_length("time", measurement.time.size(), count);
  const Series transient{.x = measurement.time, .y = measurement.current, .color = black};
  Figure figure{.panels = {{.x = abscissa(true), .y = current_axis(), .series = {transient}}}};
  add_program_panel(figure, measurement.time, measurement.potential);
  return figure;
}

}  // namespace emuvolt
