#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/plot/detail/palette.hpp"
#include "emuvolt/plot/detail/path.hpp"
#include "emuvolt/plot/detail/scale.hpp"
#include "emuvolt/plot/detail/typeset.hpp"
#include "emuvolt/plot/figure.hpp"

namespace emuvolt::detail::drawing {

inline constexpr double swatch_width = 34;  ///< A legend's sample of a line, with the gap after it.
inline constexpr double bold_widening = 1.1;

struct LegendEntry {
  std::size_t series = 0;
  Pixel corner{};  ///< From the legend's top left.
  std::vector<std::string> lines{};
};

struct Legend {
  std::vector<LegendEntry> entries{};
  double width = 0;
  double height = 0;
};

/// The entries down columns of `rows`, as if `skipped` of them came before the first.
inline Legend legend_in_columns(std::vector<LegendEntry> entries, std::size_t rows, std::size_t skipped) {
  constexpr double gutter = 14;
  Legend legend{.entries = std::move(entries)};
  const std::size_t count = legend.entries.size();
  Pixel corner;
  for (std::size_t k = 0; k < count; ++k) {
    LegendEntry& entry = legend.entries[k];
    if (k > 0 && (k + skipped) % rows == 0) corner = {legend.width + gutter, 0};
    entry.corner = corner;
    for (const std::string& line : entry.lines) {
      legend.width = std::max(legend.width, corner.x + swatch_width + text_width(line));
      corner.y += line_height;
    }
    legend.height = std::max(legend.height, corner.y);
  }
  return legend;
}

/// The named series, in as few rows as fit the width.
inline Legend make_legend(const std::vector<Series>& series, double width) {
  std::vector<LegendEntry> entries;
  for (std::size_t k = 0; k < series.size(); ++k) {
    if (!series[k].name.empty())
      entries.push_back({.series = k, .lines = wrapped(series[k].name, width - swatch_width)});
  }
  for (std::size_t columns = entries.size(); columns > 1; --columns) {
    const std::size_t rows = (entries.size() + columns - 1) / columns;
    // A total stands alone where that keeps each step's two phases in one column.
    const bool lone_total = rows == 2 && entries.size() % 2 == 1 && series[entries[0].series].color == black;
    Legend legend = legend_in_columns(entries, rows, lone_total ? 1 : 0);
    if (legend.width <= width) return legend;
  }
  return legend_in_columns(entries, entries.size(), 0);
}

/// Where one panel's parts go.
struct Frame {
  Scale x{};
  Scale y{};
  std::vector<std::string> title{};
  Legend legend{};
  double left = 0;
  double top = 0;
  double width = 0;
  double height = 0;

  double heading_height() const { return line_height * static_cast<double>(title.size()) + legend.height; }

  Pixel place(double x_value, double y_value) const {
    // Far outside the frame only the side matters, and the numbers must stay short.
    const auto limited = [](double fraction) {
      return std::isfinite(fraction) ? std::clamp(fraction, -1e4, 1e4) : fraction;
    };
    return {left + width * limited(x.fraction(x_value)), top + height * (1 - limited(y.fraction(y_value)))};
  }

  std::vector<Pixel> place(const Series& series) const {
    std::vector<Pixel> points(series.x.size());
    for (std::size_t k = 0; k < points.size(); ++k) points[k] = place(series.x[k], series.y[k]);
    return points;
  }
};

struct Arrangement {
  std::vector<std::string> title{};
  std::vector<Frame> frames{};  ///< One for each panel.
  double margin = 0;            ///< Left of each frame, for the labels of y.
  double width = 0;
  double height = 0;
};

inline double widest_label(const Scale& scale) {
  double widest = 0;
  for (const Tick& tick : scale.ticks) widest = std::max(widest, text_width(tick.label));
  return widest;
}

/// The panel's x and y axes in a frame of that width. Of equal axes, the one with room to spare goes on upward.
inline std::pair<Axis, Axis> axes_of(const Panel& panel, double width) {
  if (!panel.equal_axes) return {panel.x, panel.y};
  const Extent x = make_scale(panel.x, panel.series, &Series::x, 1).shown;
  const Extent y = make_scale(panel.y, panel.series, &Series::y, 1).shown;
  const double per_pixel = std::max(x.size() / width, y.size() / panel.height);
  return {{.label = panel.x.label, .unit = panel.x.unit, .min = x.low, .max = x.low + per_pixel * width},
          {.label = panel.y.label, .unit = panel.y.unit, .min = y.low, .max = y.low + per_pixel * panel.height}};
}

/// An x axis with as many labels as have room.
inline Scale fit_abscissa(const Panel& panel, double width) {
  const Axis axis = axes_of(panel, width).first;
  const Scale dense = make_scale(axis, panel.series, &Series::x, width / 42);
  return make_scale(axis, panel.series, &Series::x, width / std::max(42.0, widest_label(dense) + 12));
}

inline Scale fit_ordinate(const Panel& panel, double width) {
  return make_scale(axes_of(panel, width).second, panel.series, &Series::y, panel.height / 25);
}

/// Sets every frame's y axis, and returns the margin that the widest labels need.
inline double fit_ordinates(const Figure& figure, std::vector<Frame>& frames) {
  constexpr double usual_margins = 85;  // Equal axes depend on the frame's width, which depends on their labels.
  double widest = 0;
  for (const Panel& panel : figure.panels) {
    frames.push_back({.y = fit_ordinate(panel, figure.panel_width - usual_margins), .height = panel.height});
    widest = std::max(widest, widest_label(frames.back().y));
  }
  return std::min(std::ceil(widest) + 34, figure.panel_width / 2);
}

/// Frames line up: they share one left margin, and in a row they start under the tallest heading.
inline Arrangement arrange(const Figure& figure) {
  constexpr double right_margin = 22;
  const std::size_t columns = std::min(figure.columns, figure.panels.size());
  Arrangement layout{.width = figure.panel_width * static_cast<double>(columns)};
  layout.margin = fit_ordinates(figure, layout.frames);
  const double width = figure.panel_width - layout.margin - right_margin;
  layout.title = wrapped(figure.title, (layout.width - layout.margin - right_margin) / bold_widening);
  layout.height = layout.title.empty() ? 0 : 6 + line_height * static_cast<double>(layout.title.size());
  for (std::size_t first = 0; first < figure.panels.size(); first += columns) {
    const std::size_t end = std::min(first + columns, figure.panels.size());
    double heading = 0;
    double body = 0;
    for (std::size_t k = first; k < end; ++k) {
      const Panel& panel = figure.panels[k];
      Frame& frame = layout.frames[k];
      frame.x = fit_abscissa(panel, width);
      if (panel.equal_axes) frame.y = fit_ordinate(panel, width);
      frame.title = wrapped(panel.title, width / bold_widening);
      frame.legend = make_legend(panel.series, width + right_margin / 2);
      frame.left = layout.margin + figure.panel_width * static_cast<double>(k - first);
      frame.width = width;
      heading = std::max(heading, frame.heading_height());
      body = std::max(body, panel.height + (panel.x.label.empty() ? 22 : 46));
    }
    layout.height += heading + (first > 0 && heading > 0 ? 18 : 10);
    for (std::size_t k = first; k < end; ++k) layout.frames[k].top = layout.height;
    layout.height += body;
  }
  return layout;
}

}  // namespace emuvolt::detail::drawing
