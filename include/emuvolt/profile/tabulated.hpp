#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "emuvolt/detail/require.hpp"

namespace emuvolt {

/// The most points a TabulatedProfile may have. Each is the edge of a mesh element.
inline constexpr std::size_t max_profile_points = 5000;

/// A measured o(x): straight lines between the points, and constant beyond both ends.
struct TabulatedProfile {
  std::vector<double> distance{};      ///< m, from 0 to 0.1, strictly ascending.
  std::vector<double> oil_fraction{};  ///< From 0 to 1, one for each distance; the last is the bulk's.

  /// The oil fraction at `x` metres.
  double operator()(double x) const {
    if (x <= distance.front()) return oil_fraction.front();
    if (x >= distance.back()) return oil_fraction.back();
    const auto next =
        static_cast<std::size_t>(std::upper_bound(distance.begin(), distance.end(), x) - distance.begin());
    const double share = (x - distance[next - 1]) / (distance[next] - distance[next - 1]);
    return std::lerp(oil_fraction[next - 1], oil_fraction[next], share);
  }

  /// Where the slope changes.
  std::vector<double> kinks() const { return distance; }

  /// Throws ParameterError if the table is empty, ragged, unordered or out of range.
  void validate() const {
    if (distance.empty() || distance.size() > max_profile_points) {
      throw ParameterError("medium.distance", std::to_string(distance.size()) + " points", "must have 1 to 5000");
    }
    if (oil_fraction.size() != distance.size()) {
      throw ParameterError("medium.oil_fraction", std::to_string(oil_fraction.size()) + " points",
                           "must have as many as the distances, " + std::to_string(distance.size()));
    }
    for (std::size_t i = 0; i < distance.size(); ++i) {
      const std::string key = detail::element_key("medium.distance", i);
      detail::require_between(key, distance[i], 0, 0.1);
      if (i > 0 && distance[i] <= distance[i - 1]) detail::refuse(key, distance[i], "must exceed the one before it");
      detail::require_fraction(detail::element_key("medium.oil_fraction", i), oil_fraction[i]);
    }
  }
};

}  // namespace emuvolt
