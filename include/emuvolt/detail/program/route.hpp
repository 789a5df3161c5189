#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "emuvolt/detail/bisection.hpp"
#include "emuvolt/detail/program/segment.hpp"
#include "emuvolt/detail/require.hpp"

namespace emuvolt::detail {

/// One sweep of a route, and how much came before it.
struct Leg {
  double from = 0;
  double to = 0;
  double distance_before = 0;  ///< V.
  double strides_before = 0;
  double strides = 0;

  double length() const { return std::abs(to - from); }
};

/// The sweeps of a cyclic program. Each cycle goes from the start through the vertices and back, the last one to the
/// end instead. Each sweep is covered in strides, of which the last may be short so that the vertex is hit.
class Route {
 public:
  Route(double start, const std::vector<double>& vertices, std::optional<double> end, int cycles, double stride)
      : stride_(stride), repeats_(static_cast<std::size_t>(std::max(cycles, 1) - 1)) {
    require_potential("program.start", start);
    for (std::size_t i = 0; i < vertices.size(); ++i)
      require_potential(element_key("program.vertices", i), vertices[i]);
    require_potential("program.end", end.value_or(start));
    if (cycles < 1) refuse("program.cycles", cycles, "must be at least 1");

    closed_ = lap(start, vertices, start);
    last_ = lap(start, vertices, end.value_or(start));
    if (last_.legs.empty()) {
      throw ParameterError("program.vertices", "none apart from the start", "a sweep needs a vertex or another end");
    }
    if (closed_.legs.empty() && cycles > 1) refuse("program.cycles", cycles, "must be 1 in a sweep with no vertices");
  }

  double strides() const { return static_cast<double>(repeats_) * closed_.strides + last_.strides; }

  std::size_t legs() const { return repeats_ * closed_.legs.size() + last_.legs.size(); }

  Leg leg(std::size_t index) const {
    const std::size_t laps = closed_.legs.empty() ? 0 : std::min(index / closed_.legs.size(), repeats_);
    Leg leg = (laps < repeats_ ? closed_ : last_).legs[index - laps * closed_.legs.size()];
    leg.distance_before += static_cast<double>(laps) * closed_.distance;
    leg.strides_before += static_cast<double>(laps) * closed_.strides;
    return leg;
  }

  /// The potential at the end of a stride, counted from 0.
  double potential_after(std::size_t stride) const {
    const auto count = static_cast<double>(stride);
    const Leg found = leg(last_index_where(legs(), [&](std::size_t i) { return leg(i).strides_before <= count; }));
    const double taken = count - found.strides_before + 1;
    return taken == found.strides ? found.to : found.from + std::copysign(taken * stride_, found.to - found.from);
  }

 private:
  struct Lap {
    std::vector<Leg> legs{};
    double distance = 0;
    double strides = 0;
  };

  Lap lap(double from, std::vector<double> stops, double end) const {
    stops.push_back(end);
    Lap lap;
    for (const double to : stops) {
      const double length = std::abs(to - from);
      if (length < potential_rounding) continue;
      const double strides = strides_covering(length, stride_);
      lap.legs.push_back({from, to, lap.distance, lap.strides, strides});
      lap.distance += length;
      lap.strides += strides;
      from = to;
    }
    return lap;
  }

  double stride_;
  std::size_t repeats_;
  Lap closed_;
  Lap last_;
};

inline Segment sweep_segment(const Leg& leg, double scan_rate, double stride) {
  return {.start_time = leg.distance_before / scan_rate,
          .duration = leg.length() / scan_rate,
          .from = leg.from,
          .to = leg.to,
          .samples = static_cast<std::size_t>(leg.strides),
          .first_sample = stride / scan_rate,
          .sample_every = stride / scan_rate};
}

}  // namespace emuvolt::detail
