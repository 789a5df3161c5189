#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/detail/polyline.hpp"
#include "emuvolt/plot/detail/draw.hpp"
#include "emuvolt/plot/detail/layout.hpp"
#include "emuvolt/plot/detail/page.hpp"
#include "emuvolt/plot/detail/result_panels.hpp"
#include "emuvolt/plot/map.hpp"
#include "emuvolt/plot/map.ipp"
#include "emuvolt/plot/profiles.hpp"
#include "emuvolt/plot/profiles.ipp"
#include "emuvolt/result.hpp"

namespace emuvolt::detail::drawing {

inline constexpr std::size_t most_moments = 401;
inline constexpr std::size_t most_profile_paths = 6000;  ///< At about 250 bytes each.

/// Four digits within a cycle, however many cycles there are.
inline Readout time_readout(const Result& result) {
  const auto cycles = static_cast<double>(cycle_ends(result.potential).size() - 1);
  return {"s", result.time.back(), 4 + static_cast<int>(std::lround(std::log10(cycles)))};
}

/// Items that need no escaping, as a JSON array of strings.
inline std::string json_strings(const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) text.append(text.empty() ? "\"" : ",\"").append(item).append("\"");
  return "[" + text + "]";
}

/// The animated part of a report. Every moment is drawn here, so the page's script only has to swap them, and the data
/// that it reads hold nothing but numbers and units.
class Player {
 public:
  explicit Player(const Result& result)
      : result_(result),
        against_time_(against_time(result, Against::automatic)),
        curve_{.panels = ResultPanels(result, against_time_).curve()},
        curve_layout_(arrange(curve_)) {
    columns_.push_back({"Time", &result.time, time_readout(result)});
    columns_.push_back({"Potential", &result.potential, {"V", extent_of(result.potential).magnitude()}});
    const Readout current("A", extent_of(result.current).magnitude());
    columns_.push_back({"Current", &result.current, current});
    if (has_parts(result)) {
      for (const PartialCurrent& part : result.partial_currents)
        columns_.push_back({step_name(part), &part.current, current});
    }
    if (!result.surface_amounts.empty()) add_surface();
    if (has_profiles()) fix_profile_axes();
    const std::size_t paths = result.profiles.species.size() + (maps_ ? maps_->paths() : 0);
    const std::size_t affordable = most_profile_paths / std::max<std::size_t>(paths, 1);
    moments_ = evenly(times().size(), std::clamp<std::size_t>(affordable, 2, most_moments));
  }

  std::string markup() const {
    const std::size_t first = opening_moment();
    std::string readouts;
    for (const Column& column : columns_) {
      const std::string value = element("dd", {}, readout(column, moments_[first]));
      readouts += element("div", {{"class", column.unit == surface_unit_size ? "amount" : ""}},
                          element("dt", {}, escaped(column.name)) + value);
    }
    std::string data;
    for (const std::size_t moment : moments_) data.append(data.empty() ? "" : ",\n").append(moment_json(moment));
    return filled(player_html, {{"curve", draw(curve_, curve_layout_)},
                                {"readouts", readouts},
                                {"surface", surface_markup()},
                                {"profiles", profiles_markup(moments_[first])},
                                {"maps", maps_markup(moments_[first])},
                                {"first", std::to_string(first)},
                                {"last", std::to_string(moments_.size() - 1)},
                                {"moments", "[" + data + "]"},
                                {"script", std::string(player_js)}});
  }

 private:
  struct Column {
    std::string name;
    const std::vector<double>* values;
    Readout text;
    double unit = 1;  ///< That of the text, in SI.
  };

  bool has_profiles() const { return !result_.profiles.time.empty() && !result_.profiles.species.empty(); }
  const std::vector<double>& times() const {
    return result_.profiles.time.empty() ? result_.time : result_.profiles.time;
  }
  double value(const std::vector<double>& column, std::size_t moment) const {
    return on_polyline(result_.time, column, times()[moment]);
  }
  std::string readout(const Column& column, std::size_t moment) const {
    return column.text(column.values == &result_.time ? times()[moment] : value(*column.values, moment) / column.unit);
  }
  const std::vector<double>& ordinate() const {
    return result_.current_controlled ? result_.potential : result_.current;
  }

  /// The index of its panel in `surface_`.
  std::size_t panel_of(const SurfaceAmount& each) const { return each.solid ? surface_.panels.size() - 1 : 0; }

  void add_surface() {
    surface_.panels = ResultPanels(result_, against_time_).surface();
    if (!has_profiles() && surface_.panels.size() == 1) surface_.panels[0].height = curve_.panels[0].height;
    surface_layout_ = arrange(surface_);
    for (const SurfaceAmount& each : result_.surface_amounts) {
      const Readout text(surface_unit, ordinate_extent(surface_.panels[panel_of(each)]).magnitude());
      columns_.push_back({each.species, &each.amount, text, surface_unit_size});
    }
  }

  std::string surface_markup() const {
    return surface_.panels.empty() ? "" : element("figure", {{"id", "surface"}}, draw(surface_, surface_layout_));
  }

  /// Where each surface amount stands on its curve.
  std::string marks_json(double x, std::size_t moment) const {
    std::string marks;
    for (const SurfaceAmount& each : result_.surface_amounts) {
      const Pixel mark =
          surface_layout_.frames[panel_of(each)].place(x, value(each.amount, moment) / surface_unit_size);
      marks.append(marks.empty() ? "[" : ",[").append(pixels(mark.x)).append(",").append(pixels(mark.y)).append("]");
    }
    return "[" + marks + "]";
  }

  /// The page opens where there is most to see: at the largest current, or the potential farthest from its start.
  std::size_t opening_moment() const {
    const double origin = result_.current_controlled ? result_.potential.front() : 0;
    const auto weaker = [&](std::size_t a, std::size_t b) {
      return std::abs(value(ordinate(), a) - origin) < std::abs(value(ordinate(), b) - origin);
    };
    return static_cast<std::size_t>(std::max_element(moments_.begin(), moments_.end(), weaker) - moments_.begin());
  }

  /// The axes must hold every moment, and stand still.
  void fix_profile_axes() {
    check_profiles(result_.profiles);
    distance_ = distance_axis(result_.profiles);
    Figure envelope = profiles_figure(result_.profiles, 0, distance_);
    for (const ConcentrationProfile& one : result_.profiles.species) {
      const Extent extent = extent_over_time(one);
      Panel& panel =
          envelope.panels[envelope.panels.size() - (one.phase == Phase::oil && envelope.panels.size() > 1 ? 2 : 1)];
      panel.series.push_back({.y = {0, extent.low / molar, extent.high / molar}});
    }
    profiles_layout_ = arrange(with_empty_phase_flat(envelope));
    if (result_.profiles.disk_radius > 0) maps_layout_ = arrange(maps_.emplace(result_.profiles).figure(0));
  }

  std::string profiles_markup(std::size_t moment) const {
    if (result_.profiles.time.empty()) return paragraph("No concentration profiles were kept in this run.");
    if (!has_profiles()) return element("figcaption", {}, "Nothing dissolved changes, so there are no profiles.");
    const std::string place = maps_ ? " on the disk's axis" : "";
    const std::string volume = result_.profiles.oil_fraction.empty() ? "" : ", per volume of emulsion";
    return draw(profiles_figure(result_.profiles, moment, distance_), profiles_layout_) +
           element("figcaption", {}, "Concentrations" + place + " at the cursor's moment" + volume + ".");
  }

  std::string maps_markup(std::size_t moment) const {
    if (!maps_) return "";
    const std::string caption = element("figcaption", {}, "Concentrations around the disk at the cursor's moment.");
    return element("figure", {{"id", "maps"}}, draw(maps_->figure(moment), maps_layout_) + caption);
  }

  static void add_paths(const Figure& figure, const Arrangement& layout, std::vector<std::string>& paths) {
    for (std::size_t k = 0; k < figure.panels.size(); ++k) {
      for (const Series& series : figure.panels[k].series) paths.push_back(line_data(layout.frames[k].place(series)));
    }
  }

  std::string moment_json(std::size_t moment) const {
    const double x = value(against_time_ ? result_.time : result_.potential, moment);
    const Pixel cursor = curve_layout_.frames[0].place(x, value(ordinate(), moment));
    std::vector<std::string> readouts;
    readouts.reserve(columns_.size());
    for (const Column& column : columns_) readouts.push_back(readout(column, moment));
    std::vector<std::string> paths;
    if (has_profiles()) add_paths(profiles_figure(result_.profiles, moment, distance_), profiles_layout_, paths);
    if (maps_) add_paths(maps_->figure(moment), maps_layout_, paths);
    return "{\"x\":" + pixels(cursor.x) + ",\"y\":" + pixels(cursor.y) + ",\"readouts\":" + json_strings(readouts) +
           ",\"paths\":" + json_strings(paths) + ",\"marks\":" + marks_json(x, moment) + "}";
  }

  const Result& result_;
  bool against_time_;
  Figure curve_;
  Arrangement curve_layout_;
  Figure surface_;  ///< Without panels if nothing is on the surface.
  Arrangement surface_layout_;
  std::vector<Column> columns_;
  std::vector<std::size_t> moments_;  ///< Indices into times().
  Axis distance_;
  Arrangement profiles_layout_;
  std::optional<Maps> maps_;
  Arrangement maps_layout_;
};

}  // namespace emuvolt::detail::drawing
