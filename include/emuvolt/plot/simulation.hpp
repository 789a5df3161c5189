#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/error.hpp"
#include "emuvolt/plot/detail/palette.hpp"
#include "emuvolt/plot/detail/scan.hpp"
#include "emuvolt/plot/figure.hpp"
#include "emuvolt/result.hpp"

namespace emuvolt {
namespace detail::drawing {

inline void check_result(const Result& result) {
  if (result.time.empty()) throw InputError("the result has no samples to draw");
  const std::size_t count = result.time.size();
  check_length("potential", result.potential.size(), count);
  check_length("current", result.current.size(), count);
  if (!result.forward.empty()) check_length("forward", result.forward.size(), count);
  check_length("reverse", result.reverse.size(), result.forward.size());
  for (const PartialCurrent& part : result.partial_currents) check_length(part.name, part.current.size(), count);
}

inline bool against_time(const Result& result, Against against) {
  if (against != Against::automatic) return against == Against::time;
  return is_stepped(result.potential) || is_modulated(result.potential);
}

inline std::string step_name(const PartialCurrent& part) {
  return part.reactant + " → " + part.product + (part.phase ? ", " + std::string(phase_name(*part.phase)) : "");
}

/// Whether the partial currents say more than the total does.
inline bool has_parts(const Result& result) {
  if (result.partial_currents.size() != 1) return !result.partial_currents.empty();
  const double visible = 1e-3 * extent_of(result.current).size();
  return !std::equal(result.current.begin(), result.current.end(), result.partial_currents[0].current.begin(),
                     [&](double total, double part) { return std::abs(total - part) <= visible; });
}

/// A colour for each step and dashes for the oil. When the colours run out, the kinds of line change.
inline Series step_series(const Result& result, std::size_t index) {
  const PartialCurrent& part = result.partial_currents[index];
  const std::size_t step = part.phase ? index / 2 : index;
  const bool first_round = step / palette.size() % 2 == 0;
  const Stroke oil = first_round ? Stroke::dashed : Stroke::dotted;
  const Stroke water = first_round ? Stroke::solid : Stroke::dash_dot;
  return {.name = step_name(part), .color = palette_color(step), .stroke = part.phase == Phase::oil ? oil : water};
}

/// The total current of all cycles but the last, as one pale series.
inline Series earlier_cycles(const Result& result, const std::vector<std::size_t>& ends) {
  const std::size_t count = ends.size() - 2;
  Series series{.name = "cycle 1", .color = light_grey, .width = 1.2};
  if (count > 1) series.name = "cycles 1–" + std::to_string(count);
  if (count > max_plotted_curves) series.name = std::to_string(max_plotted_curves) + " of " + series.name;
  for (const std::size_t cycle : evenly(count, max_plotted_curves)) {
    for (std::size_t row = ends[cycle]; row <= ends[cycle + 1]; ++row) {
      series.x.push_back(result.potential[row]);
      series.y.push_back(result.current[row]);
    }
    series.x.push_back(gap);
    series.y.push_back(gap);
  }
  return series;
}

inline Panel current_panel(const Result& result, bool time) {
  const std::size_t last = result.time.size() - 1;
  const std::vector<std::size_t> ends = time ? std::vector<std::size_t>{0, last} : cycle_ends(result.potential);
  Panel panel{.x = abscissa(time), .y = current_axis()};
  const auto add = [&](Series series, const std::vector<double>& current) {
    series.x = rows(time ? result.time : result.potential, ends[ends.size() - 2], last);
    series.y = rows(current, ends[ends.size() - 2], last);
    panel.series.push_back(std::move(series));
  };
  std::string name = !result.forward.empty() ? "net" : has_parts(result) ? "total" : "";
  if (ends.size() > 2) {
    panel.series.push_back(earlier_cycles(result, ends));
    name += (name.empty() ? "cycle " : ", cycle ") + std::to_string(ends.size() - 1);
  }
  const double width = time && is_modulated(result.potential) ? 1 : 2.2;
  add({.name = name, .color = black, .width = width, .arrows = !time}, result.current);
  if (!result.forward.empty()) {
    add({.name = "forward", .color = dark_grey, .stroke = Stroke::dashed}, result.forward);
    add({.name = "reverse", .color = dark_grey, .stroke = Stroke::dotted}, result.reverse);
  }
  const std::size_t parts = has_parts(result) ? result.partial_currents.size() : 0;
  for (std::size_t k = 0; k < parts; ++k) add(step_series(result, k), result.partial_currents[k].current);
  return panel;
}

}  // namespace detail::drawing

/// The total current with the scan's direction, and each electron transfer's current in each phase.
///
/// Of several cycles the last is drawn so, over the earlier totals in grey. Against time, the applied potential
/// follows in a second panel. Throws InputError if the result has no samples, or columns of unequal length.
inline Figure plot(const Result& result, Against against = Against::automatic) {
  using namespace detail::drawing;
  check_result(result);
  const bool time = against_time(result, against);
  Figure figure{.panels = {current_panel(result, time)}};
  if (time) add_program_panel(figure, result.time, result.potential);
  return figure;
}

}  // namespace emuvolt
