#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace emuvolt::detail {

/// Straight lines through points with ascending x, level beyond the ends; at a repeated x, the first value.
inline double on_polyline(const std::vector<double>& x, const std::vector<double>& y, double at) {
  const auto i = static_cast<std::size_t>(std::lower_bound(x.begin(), x.end(), at) - x.begin());
  if (i == 0) return y.front();
  if (i == x.size()) return y.back();
  return std::lerp(y[i - 1], y[i], (at - x[i - 1]) / (x[i] - x[i - 1]));
}

}  // namespace emuvolt::detail
