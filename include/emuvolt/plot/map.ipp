#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "emuvolt/plot/detail/contour.hpp"
#include "emuvolt/plot/detail/typeset.hpp"
#include "emuvolt/plot/map.hpp"
#include "emuvolt/plot/profiles.ipp"

namespace emuvolt {
namespace detail::drawing {

/// The maps around a disk: one for each species, with both phases together. Their colours hold for every moment.
class Maps {
 public:
  static constexpr std::size_t bands = 10;

  explicit Maps(const Profiles& profiles) : profiles_(profiles) {
    if (profiles.map_radius.size() < 2 || profiles.map_distance.size() < 2)
      throw InputError("there are no maps to draw: only a disk electrode has them");
    for (std::size_t index = 0; index < profiles.species.size(); ++index) {
      const ConcentrationProfile& one = profiles.species[index];
      check_length("the maps of " + one.species, one.map.size(), profiles.time.size());
      for (const std::vector<double>& map : one.map) check_length("a map of " + one.species, map.size(), points());
      if (species_.empty() || species_.back().name != one.species) species_.push_back({one.species, index, index});
      ++species_.back().end;
    }
    double largest = 0;
    for (Shown& each : species_) {
      for (std::size_t moment = 0; moment < profiles.time.size(); ++moment)
        each.largest = std::max(each.largest, extent_of(total(each, moment)).high);
      largest = std::max(largest, each.largest);
    }
    // The floor keeps a species that is nothing but rounding error in its lowest band.
    for (Shown& each : species_) each.largest = std::max(each.largest, 1e-6 * largest + 1e-30);
  }

  std::size_t paths() const { return species_.size() * (bands + 1); }

  Figure figure(std::size_t moment) const {
    Figure figure{.columns = 2};
    for (const Shown& each : species_) figure.panels.push_back(panel(each, total(each, moment)));
    return figure;
  }

 private:
  struct Shown {
    std::string name;
    std::size_t begin;  ///< Its phases among the profiles.
    std::size_t end;
    double largest = 0;
  };

  std::size_t points() const { return profiles_.map_radius.size() * profiles_.map_distance.size(); }

  std::vector<double> total(const Shown& each, std::size_t moment) const {
    std::vector<double> sum(points());
    for (std::size_t index = each.begin; index < each.end; ++index) {
      for (std::size_t point = 0; point < sum.size(); ++point)
        sum[point] += profiles_.species[index].map[moment][point];
    }
    return sum;
  }

  Panel panel(const Shown& each, const std::vector<double>& values) const {
    constexpr double usual_width = 404;  // Of a frame. Lengths are then about the same along both axes.
    const std::vector<double>& radius = profiles_.map_radius;
    const std::vector<double>& distance = profiles_.map_distance;
    const double disk_thickness = distance.back() / 25;
    Panel panel{.title = each.name + ", in % of " + Readout("M", each.largest / molar, 3)(each.largest / molar),
                .x = {.label = "Distance from the axis", .unit = "m", .min = radius.front(), .max = radius.back()},
                .y = {.label = "Height", .unit = "m", .min = -disk_thickness, .max = distance.back()},
                .height = usual_width * (distance.back() + disk_thickness) / (radius.back() - radius.front())};
    for (std::size_t band = 0; band < bands; ++band) {
      const double level = band > 0 ? each.largest * static_cast<double>(band) / bands : -infinite;
      const std::string name = std::to_string(100 * band / bands) + "–" + std::to_string(100 * (band + 1) / bands);
      panel.series.push_back(Contour(radius, distance, values, level)
                                 .outline({.name = name, .color = ordered_color(band, bands), .width = 0.1}));
    }
    const double rim = profiles_.disk_radius;
    panel.series.push_back({.name = "disk",
                            .x = {radius.front(), rim, rim, radius.front()},
                            .y = {0, 0, -disk_thickness, -disk_thickness},
                            .color = vermilion,
                            .stroke = Stroke::filled,
                            .width = 0.1});
    return panel;
  }

  const Profiles& profiles_;
  std::vector<Shown> species_;
};

}  // namespace detail::drawing

EMUVOLT_API Figure plot_map(const Profiles& profiles, std::size_t moment) {
  detail::drawing::check_moment(profiles, moment);
  return detail::drawing::Maps(profiles).figure(moment);
}

}  // namespace emuvolt
