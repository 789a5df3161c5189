#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "emuvolt/error.hpp"
#include "emuvolt/plot/detail/scan.hpp"
#include "emuvolt/plot/measurement.hpp"
#include "emuvolt/plot/spectrum.ipp"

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

inline std::vector<Spectrum> spectra_of(const Measurement& measurement) {
  const Spectrum& all = measurement.spectrum;
  require_impedance_for_each_frequency(all);
  if (measurement.cycle.empty()) return {all};
  check_length("cycle", measurement.cycle.size(), all.frequency.size());
  std::vector<Spectrum> spectra;
  for (std::size_t row = 0; row < all.frequency.size(); ++row) {
    if (row == 0 || measurement.cycle[row] != measurement.cycle[row - 1]) spectra.emplace_back();
    spectra.back().frequency.push_back(all.frequency[row]);
    spectra.back().impedance.push_back(all.impedance[row]);
  }
  return spectra;
}

/// What responds, over what was set if the record has that too.
inline Figure transient_figure(const Measurement& measurement) {
  const std::vector<double>& time = measurement.time;
  const bool potential_responds =
      measurement.current.empty() || traits_of(measurement.technique).measures == MeasuredQuantity::potential;
  const bool potential_leads = potential_responds && !measurement.potential.empty();
  const std::vector<double>& response = potential_leads ? measurement.potential : measurement.current;
  const std::vector<double>& program = potential_leads ? measurement.current : measurement.potential;
  check_length("time", time.size(), response.size());
  const Series transient{.x = time, .y = response, .color = black};
  Figure figure{
      .panels = {
          {.x = abscissa(true), .y = potential_leads ? abscissa(false) : current_axis(), .series = {transient}}}};
  if (program.empty()) return figure;
  add_program_panel(figure, time, program);
  if (potential_leads) figure.panels.back().y = current_axis();
  return figure;
}

}  // namespace detail::drawing

EMUVOLT_API Figure plot(const Measurement& measurement, Against against) {
  using namespace detail::drawing;
  const Technique technique = measurement.technique;
  if (technique == Technique::impedance) return spectra_figure(spectra_of(measurement));
  const std::size_t count = std::max(measurement.current.size(), measurement.potential.size());
  if (count == 0) throw InputError("the measurement has no rows to draw");
  if (!measurement.cycle.empty()) check_length("cycle", measurement.cycle.size(), count);
  const bool complete = !measurement.potential.empty() && !measurement.current.empty();
  if (complete || against == Against::potential) {
    check_length("potential", measurement.potential.size(), count);
    check_length("current", measurement.current.size(), count);
  }
  const bool held = !traits_of(technique).scans || is_stepped(measurement.potential);
  const bool transient = !complete || (held && !measurement.time.empty());
  if (against == Against::time || (against == Against::automatic && transient)) return transient_figure(measurement);
  return {.panels = {cycles_panel(measurement)}};
}

}  // namespace emuvolt
