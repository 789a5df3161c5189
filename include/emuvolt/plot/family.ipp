#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "emuvolt/error.hpp"
#include "emuvolt/plot/detail/result_panels.hpp"
#include "emuvolt/plot/detail/scan.hpp"
#include "emuvolt/plot/family.hpp"

namespace emuvolt {

EMUVOLT_API std::vector<std::size_t> plotted_runs(std::size_t count) {
  return detail::drawing::evenly(count, max_plotted_curves);
}

EMUVOLT_API Figure plot(const std::vector<NamedResult>& family, Against against) {
  using namespace detail::drawing;
  if (family.empty()) throw InputError("the family has no curves to draw");
  for (const NamedResult& run : family) check_result(run.result);
  const bool time = std::any_of(family.begin(), family.end(),
                                [&](const NamedResult& run) { return against_time(run.result, against); });
  const bool potential = time && std::all_of(family.begin(), family.end(),
                                             [](const NamedResult& run) { return run.result.current_controlled; });
  Panel panel{.x = abscissa(time), .y = potential ? abscissa(false) : current_axis()};
  for (const std::size_t k : plotted_runs(family.size())) {
    const Result& result = family[k].result;
    panel.series.push_back({.name = family[k].name,
                            .x = time ? result.time : result.potential,
                            .y = potential ? result.potential : result.current});
  }
  style_in_order(panel, family.size(), "runs");
  // The outermost curve has the most room for arrows.
  const auto smaller = [](const Series& a, const Series& b) { return extent_of(a.y).size() < extent_of(b.y).size(); };
  std::max_element(panel.series.begin(), panel.series.end(), smaller)->arrows = !time;
  return {.panels = {panel}};
}

}  // namespace emuvolt
