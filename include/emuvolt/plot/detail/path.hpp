#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/plot/detail/markup.hpp"

namespace emuvolt::detail::drawing {

/// In pixels, with y downward.
struct Pixel {
  double x = 0;
  double y = 0;
};

inline bool is_drawn(Pixel point) { return std::isfinite(point.x) && std::isfinite(point.y); }

inline double distance(Pixel a, Pixel b) { return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y)); }

/// To the segment and not to its line, or a sweep that doubles back on itself would be cut short.
inline double distance_to_segment(Pixel point, Pixel from, Pixel to) {
  const Pixel span{to.x - from.x, to.y - from.y};
  const double square = span.x * span.x + span.y * span.y;
  const double along = square > 0 ? ((point.x - from.x) * span.x + (point.y - from.y) * span.y) / square : 0;
  const double part = std::clamp(along, 0.0, 1.0);
  return distance(point, {from.x + part * span.x, from.y + part * span.y});
}

/// Of each run of points within a quarter pixel's width, the first, highest, lowest and last. Noise keeps its envelope.
inline std::vector<Pixel> column_extremes(std::span<const Pixel> line) {
  std::vector<Pixel> kept;
  for (auto first = line.begin(); first != line.end();) {
    const auto end = std::find_if(first, line.end(), [&](Pixel point) { return std::abs(point.x - first->x) > 0.25; });
    if (end - first <= 4) {
      kept.insert(kept.end(), first, end);
    } else {
      const auto [top, bottom] = std::minmax_element(first, end, [](Pixel a, Pixel b) { return a.y < b.y; });
      kept.insert(kept.end(), {*first, *std::min(top, bottom), *std::max(top, bottom), *(end - 1)});
    }
    first = end;
  }
  return kept;
}

/// The line with the points left out that move it by less than `tolerance` (Douglas and Peucker).
inline std::vector<Pixel> simplified(std::span<const Pixel> line, double tolerance) {
  constexpr std::size_t longest_piece = 512;  // Keeps the worst case linear.
  std::vector<Pixel> kept{line.front()};
  std::vector<std::size_t> ends;
  for (std::size_t first = 0; first + 1 < line.size();) {
    if (ends.empty()) ends.push_back(std::min(first + longest_piece, line.size() - 1));
    std::size_t furthest = first;
    double worst = tolerance;
    for (std::size_t k = first + 1; k < ends.back(); ++k) {
      const double miss = distance_to_segment(line[k], line[first], line[ends.back()]);
      if (miss > worst) {
        worst = miss;
        furthest = k;
      }
    }
    if (furthest != first) {
      ends.push_back(furthest);
    } else {
      first = ends.back();
      ends.pop_back();
      kept.push_back(line[first]);
    }
  }
  return kept;
}

inline std::string coordinates(Pixel point) { return pixels(point.x) + " " + pixels(point.y); }

/// Path data of the lines through the points, with a gap at each one that has no place. A lone point becomes a dot.
inline std::string line_data(std::span<const Pixel> points) {
  std::string data;
  for (auto first = std::find_if(points.begin(), points.end(), is_drawn); first != points.end();) {
    const auto end = std::find_if_not(first, points.end(), is_drawn);
    char separator = 'M';
    for (const Pixel point : simplified(column_extremes({first, end}), 0.12)) {
      data.append(1, std::exchange(separator, ' ')).append(coordinates(point));
    }
    if (end - first == 1) data += "h0";
    first = std::find_if(end, points.end(), is_drawn);
  }
  return data;
}

/// Path data whose round caps are discs at the points, less those that an earlier disc all but hides.
inline std::string dot_data(std::span<const Pixel> points, double diameter) {
  std::set<std::pair<long, long>> covered;
  std::string data;
  for (const Pixel point : points) {
    if (is_drawn(point) &&
        covered.emplace(std::lround(2 * point.x / diameter), std::lround(2 * point.y / diameter)).second) {
      data.append("M").append(coordinates(point)).append("h0");
    }
  }
  return data;
}

}  // namespace emuvolt::detail::drawing
