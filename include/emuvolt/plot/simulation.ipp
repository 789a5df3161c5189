#pragma once

#include <utility>

#include "emuvolt/plot/detail/result_panels.hpp"
#include "emuvolt/plot/simulation.hpp"

namespace emuvolt {

EMUVOLT_API Figure plot(const Result& result, Against against) {
  using namespace detail::drawing;
  check_result(result);
  const ResultPanels panels(result, against_time(result, against));
  Figure figure{.panels = panels.curve()};
  for (Panel& panel : panels.surface()) {
    figure.panels.back().x.label.clear();
    figure.panels.push_back(std::move(panel));
  }
  return figure;
}

}  // namespace emuvolt
