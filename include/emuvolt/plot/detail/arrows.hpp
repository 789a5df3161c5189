#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "emuvolt/plot/detail/path.hpp"
#include "emuvolt/plot/detail/scan.hpp"

namespace emuvolt::detail::drawing {

/// Points of a sweep about an arrowhead's length apart, which is too coarse for noise to turn the arrow.
inline std::vector<Pixel> stations(std::span<const Pixel> sweep) {
  std::vector<Pixel> kept;
  for (const Pixel point : sweep) {
    if (kept.empty() || distance(point, kept.back()) > 8) kept.push_back(point);
  }
  if (kept.size() == 2) kept.insert(kept.begin() + 1, {(kept[0].x + kept[1].x) / 2, (kept[0].y + kept[1].y) / 2});
  return kept;
}

/// How well an arrow reads at an inner station: best where the sweep is straight, not upright, clear of the others,
/// and near its middle.
inline double arrow_merit(const std::vector<std::vector<Pixel>>& sweeps, std::size_t sweep, std::size_t station) {
  const std::vector<Pixel>& own = sweeps[sweep];
  const Pixel before = own[station - 1];
  const Pixel after = own[station + 1];
  double clearance = 25;
  for (const std::vector<Pixel>& other : sweeps) {
    if (&other == &own) continue;
    for (const Pixel point : other) clearance = std::min(clearance, distance(point, own[station]));
  }
  const double bend = distance_to_segment(own[station], before, after);
  const double onward = (own.back().x > own.front().x ? 1 : -1) * (after.x - before.x) / distance(before, after);
  const double place = static_cast<double>(station) / static_cast<double>(own.size() - 1);
  return (1 + clearance) * std::min(onward, 0.5) * place * (1 - place) / (1 + 2 * bend);
}

inline std::string arrowhead(Pixel before, Pixel at, Pixel after) {
  const double length = distance(before, after);
  const Pixel along{(after.x - before.x) / length, (after.y - before.y) / length};
  const auto corner = [&](double ahead, double aside) {
    return coordinates({at.x + ahead * along.x - aside * along.y, at.y + ahead * along.y + aside * along.x});
  };
  return "M" + corner(7, 0) + " " + corner(-6, 5) + " " + corner(-3, 0) + " " + corner(-6, -5) + "z";
}

/// Path data of an arrowhead on each of the first two sweeps.
inline std::string arrow_data(std::vector<Pixel> points) {
  constexpr std::size_t most_stations = 2000;  // More is a cloud of noise, with no direction to show.
  std::erase_if(points, [](Pixel point) { return !is_drawn(point); });
  std::vector<double> x(points.size());
  std::transform(points.begin(), points.end(), x.begin(), [](Pixel point) { return point.x; });
  std::vector<std::vector<Pixel>> sweeps;
  for (const Sweep& sweep : sweeps_over(x, 0.1)) {
    if (sweeps.size() == 3) break;
    sweeps.push_back(stations(std::span(points).subspan(sweep.first, sweep.last + 1 - sweep.first)));
    if (sweeps.back().size() > most_stations) return {};
  }
  std::string data;
  for (std::size_t sweep = 0; sweep < sweeps.size() && sweep < 2; ++sweep) {
    const std::vector<Pixel>& own = sweeps[sweep];
    std::size_t best = 0;
    double best_merit = 0;
    for (std::size_t station = 1; station + 1 < own.size(); ++station) {
      const double merit = arrow_merit(sweeps, sweep, station);
      if (merit > best_merit) {
        best_merit = merit;
        best = station;
      }
    }
    if (best > 0) data += arrowhead(own[best - 1], own[best], own[best + 1]);
  }
  return data;
}

}  // namespace emuvolt::detail::drawing
