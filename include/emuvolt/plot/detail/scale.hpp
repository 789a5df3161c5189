#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <vector>

#include "emuvolt/phase.hpp"
#include "emuvolt/plot/detail/typeset.hpp"
#include "emuvolt/plot/figure.hpp"

namespace emuvolt::detail::drawing {

inline constexpr double largest_drawn = 1e290;  ///< Beyond it, an axis's length could overflow.

/// The least interval that holds the finite values it was shown.
struct Extent {
  double low = infinite;
  double high = -infinite;

  void add(double value) {
    if (!std::isfinite(value)) return;
    low = std::min(low, value);
    high = std::max(high, value);
  }
  bool empty() const { return low > high; }
  double size() const { return empty() ? 0 : high - low; }
  double magnitude() const { return empty() ? 0 : std::max(-low, high); }
};

inline Extent extent_of(std::span<const double> values, Extent extent = {}) {
  for (const double value : values) extent.add(value);
  return extent;
}

inline Extent ordinate_extent(const Panel& panel) {
  Extent extent;
  for (const Series& series : panel.series) extent = extent_of(series.y, extent);
  return extent;
}

struct Tick {
  double value = 0;
  std::string label{};  ///< Empty on a minor tick.
};

/// An axis fitted to its data.
struct Scale {
  bool logarithmic = false;
  Extent shown{};  ///< In decades if logarithmic.
  std::string caption{};
  std::vector<Tick> ticks{};

  /// 0 at the axis's start and 1 at its end; not finite for a value that has no place.
  double fraction(double value) const { return ((logarithmic ? std::log10(value) : value) - shown.low) / shown.size(); }
};

/// The data's extent with a margin, or what the axis asks for. It is never a single point.
inline Extent shown_extent(const Axis& axis, Extent data) {
  const auto place = [&](double value) { return axis.logarithmic ? std::log10(value) : value; };
  if (axis.min) data = {place(*axis.min), std::max(data.high, place(*axis.min))};
  if (axis.max) data = {std::min(data.low, place(*axis.max)), place(*axis.max)};
  if (data.empty()) return {0, 1};
  double margin = 0.04 * data.size();
  if (axis.logarithmic) {
    if (data.size() < 1e-6) margin = 1;
  } else if (data.size() <= 1e-6 * data.magnitude() || data.size() < 1 / largest_drawn) {
    margin = data.magnitude() < 1 / largest_drawn ? 1 : 0.1 * data.magnitude();
  }
  return {axis.min ? data.low : data.low - margin, axis.max ? data.high : data.high + margin};
}

/// The least of 1, 2 and 5 times a power of ten that is not below `least`.
inline double round_step(double least) {
  const double decade = std::pow(10.0, std::floor(std::log10(least)));
  for (const double multiple : {1.0, 2.0, 5.0}) {
    if (multiple * decade >= least * (1 - 1e-9)) return multiple * decade;
  }
  return 10 * decade;
}

/// Multiples of a round step that cuts the extent into at most `intervals` parts, but labels at least two values.
inline std::vector<Tick> linear_ticks(Extent shown, double intervals, const ScaledUnit& unit) {
  double step = round_step(shown.size() / intervals);
  const auto first = [&] { return std::llround(std::ceil(shown.low / step - 1e-6)); };
  const auto last = [&] { return std::llround(std::floor(shown.high / step + 1e-6)); };
  while (last() <= first()) step = round_step(0.35 * step);
  const int decimals = std::clamp(-static_cast<int>(std::floor(std::log10(step / unit.size) + 1e-9)), 0, 17);
  std::vector<Tick> ticks;
  for (long long multiple = first(); multiple <= last(); ++multiple) {
    const double value = static_cast<double>(multiple) * step;
    ticks.push_back({value, with_minus(fixed_text(value / unit.size, decimals))});
  }
  return ticks;
}

/// Decades, each label with its own prefix. Over a short range the ticks between them are labelled too.
inline std::vector<Tick> logarithmic_ticks(Extent shown, double intervals, const std::string& unit) {
  const int stride = static_cast<int>(std::ceil(shown.size() / intervals));
  std::vector<Tick> ticks;
  for (int decade = static_cast<int>(std::floor(shown.low)); decade <= shown.high + 1e-9; ++decade) {
    for (int multiple = 1; multiple <= (shown.size() < 13 ? 9 : 1); ++multiple) {
      const double value = multiple * std::pow(10.0, decade);
      if (std::log10(value) < shown.low - 1e-9 || std::log10(value) > shown.high + 1e-9) continue;
      const bool between = shown.size() < 2 && (multiple == 2 || multiple == 5);
      const std::string label = with_prefix(value, takes_prefix(unit) ? unit : "");
      const bool labelled = multiple == 1 ? decade % stride == 0 : between;
      ticks.push_back({value, !labelled ? "" : label.starts_with("1 × ") ? label.substr(label.find("10")) : label});
    }
  }
  return ticks;
}

/// Fits an axis to one coordinate of the series, with room for about `intervals` labels.
inline Scale make_scale(const Axis& axis, const std::vector<Series>& series, std::vector<double> Series::*coordinate,
                        double intervals) {
  Extent data;
  for (const Series& one : series) {
    for (const double value : one.*coordinate) {
      if (std::abs(value) > largest_drawn || (axis.logarithmic && value < 1 / largest_drawn)) continue;
      data.add(axis.logarithmic ? std::log10(value) : value);
    }
  }
  Scale scale{.logarithmic = axis.logarithmic, .shown = shown_extent(axis, data), .caption = axis.label};
  std::string unit = takes_prefix(axis.unit) ? "" : axis.unit;
  if (axis.logarithmic && scale.shown.size() >= 1) {
    scale.ticks = logarithmic_ticks(scale.shown, intervals, axis.unit);
  } else {
    const Extent values =
        axis.logarithmic ? Extent{std::pow(10.0, scale.shown.low), std::pow(10.0, scale.shown.high)} : scale.shown;
    const ScaledUnit scaled = scaled_unit(axis.unit, values.magnitude());
    scale.ticks = linear_ticks(values, intervals, scaled);
    unit = scaled.name;
  }
  if (!axis.label.empty() && !unit.empty()) scale.caption += " / " + unit;
  return scale;
}

}  // namespace emuvolt::detail::drawing
