#pragma once

#include <cmath>
#include <cstddef>
#include <string>

#include "emuvolt/detail/require.hpp"
#include "emuvolt/plot/detail/draw.hpp"
#include "emuvolt/plot/detail/layout.hpp"
#include "emuvolt/plot/detail/scan.hpp"
#include "emuvolt/plot/svg.hpp"

namespace emuvolt {
namespace detail::drawing {

inline void check_axis(const std::string& name, const Axis& axis) {
  const double least = axis.logarithmic ? 1 / largest_drawn : -largest_drawn;
  if (axis.min) require_between(name + ".min", *axis.min, least, largest_drawn);
  if (axis.max) require_between(name + ".max", *axis.max, least, largest_drawn);
  if (axis.min && axis.max && *axis.max - *axis.min < 1e-9 * std::abs(*axis.max) + 1 / largest_drawn) {
    refuse(name + ".max", *axis.max, "must be above min");
  }
}

inline void check_figure(const Figure& figure) {
  if (figure.panels.empty()) throw InputError("a figure needs at least one panel");
  if (figure.columns == 0) refuse("columns", 0, "must be at least 1");
  require_between("panel_width", figure.panel_width, 200, 10'000);
  for (std::size_t k = 0; k < figure.panels.size(); ++k) {
    const Panel& panel = figure.panels[k];
    const std::string name = "panels." + std::to_string(k + 1);
    require_between(name + ".height", panel.height, 40, 10'000);
    check_axis(name + ".x", panel.x);
    check_axis(name + ".y", panel.y);
    if (panel.equal_axes && (panel.x.logarithmic || panel.y.logarithmic)) {
      throw ParameterError(name + ".equal_axes", "true", "needs two linear axes");
    }
    for (std::size_t index = 0; index < panel.series.size(); ++index) {
      const Series& series = panel.series[index];
      const std::string key = name + ".series." + std::to_string(index + 1);
      require_between(key + ".width", series.width, 0.1, 100);
      check_length(key + ".y", series.y.size(), series.x.size());
    }
  }
}

}  // namespace detail::drawing

EMUVOLT_API std::string to_svg(const Figure& figure) {
  detail::drawing::check_figure(figure);
  return detail::drawing::draw(figure, detail::drawing::arrange(figure));
}

}  // namespace emuvolt
