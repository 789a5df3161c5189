#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "emuvolt/error.hpp"
#include "emuvolt/fit/result.hpp"
#include "emuvolt/plot/detail/palette.hpp"
#include "emuvolt/plot/detail/scan.hpp"
#include "emuvolt/plot/figure.hpp"

namespace emuvolt {
namespace detail::drawing {

inline void check_curve(const FittedCurve& curve) {
  for (const std::size_t length :
       {curve.time.size(), curve.potential.size(), curve.model.size(), curve.residual.size(), curve.counted.size()}) {
    check_length("a column of " + curve.name, length, curve.measured.size());
  }
}

/// The values with a gap in each row that took part in the fit, or in each that did not.
inline std::vector<double> where_counted(const FittedCurve& curve, std::vector<double> values, bool counted = true) {
  for (std::size_t row = 0; row < values.size(); ++row) {
    if (curve.counted[row] != counted) values[row] = gap;
  }
  return values;
}

/// A bias in the residuals then shows at a glance.
inline void centre_on_zero(Panel& panel) {
  const Extent extent = ordinate_extent(panel);
  if (extent.magnitude() < 1 / largest_drawn) return;
  panel.y.max = 1.1 * extent.magnitude();
  panel.y.min = -*panel.y.max;
}

/// One curve's data and model over its residuals, with a second fit of the same rows if there is one.
inline std::vector<Panel> curve_panels(const FittedCurve& curve, const FittedCurve* uniform) {
  check_curve(curve);
  const bool time = is_stepped(curve.potential);
  const std::vector<double>& x = time ? curve.time : curve.potential;
  Panel top{.title = curve.name, .x = {.unit = abscissa(time).unit}, .y = current_axis(), .height = 240};
  Panel bottom{.x = abscissa(time), .y = {"Residual", "A"}, .height = 100};
  const auto add_model = [&](const std::string& name, const FittedCurve& fitted, std::uint32_t color, Stroke stroke) {
    top.series.push_back({name, x, where_counted(fitted, fitted.model), color, stroke, 1.3});
    bottom.series.push_back({"", x, where_counted(fitted, fitted.residual), color, Stroke::points, 2.2});
  };
  // A few rows, such as the one at time 0, never count. They are not worth an entry in the legend.
  const auto left_out = static_cast<std::size_t>(std::count(curve.counted.begin(), curve.counted.end(), false));
  top.series = {{left_out > 2 + x.size() / 100 ? "not fitted" : "", x, where_counted(curve, curve.measured, false),
                 light_grey, Stroke::points, 3},
                {"data", x, where_counted(curve, curve.measured), sky_blue, Stroke::points, 5}};
  if (uniform != nullptr) {
    check_curve(*uniform);
    check_length("the uniform fit of " + curve.name, uniform->measured.size(), x.size());
    add_model("no film", *uniform, vermilion, Stroke::dashed);
  }
  add_model(uniform != nullptr ? "film" : "model", curve, black, Stroke::solid);
  top.series.back().arrows = !time;
  centre_on_zero(bottom);
  return {top, bottom};
}

/// Each curve's pair of panels.
inline std::vector<std::vector<Panel>> fit_panels(const FitResult& fit, const FitResult* uniform) {
  if (fit.curves.empty()) throw InputError("the fit has no curves to draw");
  if (uniform != nullptr) check_length("uniform.curves", uniform->curves.size(), fit.curves.size());
  std::vector<std::vector<Panel>> pairs;
  for (std::size_t k = 0; k < fit.curves.size(); ++k) {
    pairs.push_back(curve_panels(fit.curves[k], uniform != nullptr ? &uniform->curves[k] : nullptr));
  }
  return pairs;
}

inline Figure fit_figure(const std::vector<std::vector<Panel>>& pairs) {
  Figure figure{.columns = pairs.size() == 4 ? 2 : std::min<std::size_t>(pairs.size(), 3)};
  for (std::size_t first = 0; first < pairs.size(); first += figure.columns) {
    for (const std::size_t part : {0U, 1U}) {
      for (std::size_t k = first; k < first + figure.columns; ++k) {
        figure.panels.push_back(k < pairs.size() ? pairs[k][part] : Panel{});
      }
    }
  }
  return figure;
}

}  // namespace detail::drawing

/// For each curve, the data and the model over their residuals. Rows that took no part in the fit are pale.
/// Throws InputError if the fit has no curves.
inline Figure plot(const FitResult& fit) {
  return detail::drawing::fit_figure(detail::drawing::fit_panels(fit, nullptr));
}

/// The same, with the fits with and without a film in the same panels.
inline Figure plot(const FilmComparison& comparison) {
  return detail::drawing::fit_figure(detail::drawing::fit_panels(comparison.film, &comparison.uniform));
}

}  // namespace emuvolt
