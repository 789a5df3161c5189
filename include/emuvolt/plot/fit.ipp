#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/error.hpp"
#include "emuvolt/plot/detail/palette.hpp"
#include "emuvolt/plot/detail/scan.hpp"
#include "emuvolt/plot/fit.hpp"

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

/// The rows of one fit as they are drawn.
struct DrawnRows {
  std::vector<double> x;
  std::vector<double> y;
};

/// Curves against their potential or time. A spectrum is a Nyquist plot, over its misses against the frequency.
class CurveView {
 public:
  explicit CurveView(const FittedCurve& curve)
      : curve_(curve),
        is_spectrum_(curve.quantity == FittedQuantity::impedance),
        against_time_(curve.quantity == FittedQuantity::potential || is_stepped(curve.potential)) {
    if (is_spectrum_) check_length("frequency of " + curve.name, curve.frequency.size(), curve.measured.size());
    if (is_spectrum_) check_length("scale of " + curve.name, curve.scale.size(), curve.measured.size());
  }

  bool has_arrows() const { return !is_spectrum_ && !against_time_; }

  Panel top() const {
    if (is_spectrum_)
      return {.title = curve_.name, .x = {"Z′", "Ω"}, .y = {"−Z″", "Ω"}, .height = 240, .equal_axes = true};
    const Axis y = curve_.quantity == FittedQuantity::potential ? abscissa(false) : current_axis();
    return {.title = curve_.name, .x = {.unit = abscissa(against_time_).unit}, .y = y, .height = 240};
  }

  Panel bottom() const {
    if (is_spectrum_) return {.x = {"Frequency", "Hz", true}, .y = {"Miss / |Z|", "%"}, .height = 100};
    return {.x = abscissa(against_time_), .y = {"Residual", top().y.unit}, .height = 100};
  }

  DrawnRows rows(const std::vector<double>& values) const {
    if (!is_spectrum_) return {against_time_ ? curve_.time : curve_.potential, values};
    const auto middle = values.begin() + std::ssize(values) / 2;
    DrawnRows nyquist{{values.begin(), middle}, {middle, middle + std::ssize(values) / 2}};
    for (double& imaginary : nyquist.y) imaginary = -imaginary;
    return nyquist;
  }

  DrawnRows residuals(std::vector<double> values) const {
    if (!is_spectrum_) return rows(values);
    for (std::size_t row = 0; row < values.size(); ++row) values[row] *= 100 / curve_.scale[row];
    return {curve_.frequency, std::move(values)};
  }

 private:
  const FittedCurve& curve_;
  bool is_spectrum_;
  bool against_time_;
};

inline void add_rows(Panel& panel, const std::string& name, DrawnRows rows, std::uint32_t color, Stroke stroke,
                     double width) {
  panel.series.push_back({name, std::move(rows.x), std::move(rows.y), color, stroke, width});
}

/// One curve's data and model over its residuals, with a second fit of the same rows if there is one.
inline std::vector<Panel> curve_panels(const FittedCurve& curve, const FittedCurve* uniform) {
  check_curve(curve);
  const CurveView view(curve);
  Panel top = view.top();
  Panel bottom = view.bottom();
  const auto add_model = [&](const std::string& name, const FittedCurve& fitted, std::uint32_t color, Stroke stroke) {
    add_rows(top, name, view.rows(where_counted(fitted, fitted.model)), color, stroke, 1.3);
    add_rows(bottom, "", view.residuals(where_counted(fitted, fitted.residual)), color, Stroke::points, 2.2);
  };
  // A few rows, such as the one at time 0, never count. They are not worth an entry in the legend.
  const auto left_out = static_cast<std::size_t>(std::count(curve.counted.begin(), curve.counted.end(), false));
  add_rows(top, left_out > 2 + curve.counted.size() / 100 ? "not fitted" : "",
           view.rows(where_counted(curve, curve.measured, false)), light_grey, Stroke::points, 3);
  add_rows(top, "data", view.rows(where_counted(curve, curve.measured)), sky_blue, Stroke::points, 5);
  if (uniform != nullptr) {
    check_curve(*uniform);
    check_length("the uniform fit of " + curve.name, uniform->measured.size(), curve.measured.size());
    add_model("no film", *uniform, vermilion, Stroke::dashed);
  }
  add_model(uniform != nullptr ? "film" : "model", curve, black, Stroke::solid);
  top.series.back().arrows = view.has_arrows();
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

EMUVOLT_API Figure plot(const FitResult& fit) {
  return detail::drawing::fit_figure(detail::drawing::fit_panels(fit, nullptr));
}

EMUVOLT_API Figure plot(const FilmComparison& comparison) {
  return detail::drawing::fit_figure(detail::drawing::fit_panels(comparison.film, &comparison.uniform));
}

EMUVOLT_API Figure plot(const ModelComparison& comparison) { return plot(comparison.fit); }

}  // namespace emuvolt
