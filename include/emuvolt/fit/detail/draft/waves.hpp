#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>
#include <utility>
#include <variant>
#include <vector>

#include "emuvolt/detail/polyline.hpp"
#include "emuvolt/fit/detail/technique/prepare.hpp"
#include "emuvolt/fit/recover_program.hpp"

// Finds the waves of one curve. In the semi-integral of the current, each wave is a step of F A c √D whatever its
// kinetics, and has no tail for the next to stand on.
namespace emuvolt::detail::drafting {

using fitting::Curve;

/// A wave, as one sweep or scan shows it.
struct Wave {
  double potential = 0;       ///< V, at its steepest in the semi-integral; at its peak in a pulse technique.
  double height = 0;          ///< Of its step in the semi-integral, in A s^½.
  double duration = 0;        ///< s from its middle to where that height was read.
  double current = 0;         ///< The largest |current| near it.
  double middle = potential;  ///< V, halfway to its partner on the sweep the other way, if it has one nearby.
};

/// The waves that a sweep meets, in that order, and how far it goes.
struct Passage {
  std::vector<Wave> waves{};
  double low = infinite;
  double high = -infinite;
};

/// A curve at even times, a few millivolts apart.
struct EvenCurve {
  double interval = 0;
  std::vector<double> potential{};
  std::vector<double> current{};
};

/// The rows of a peak and of the valleys on either side.
struct Hill {
  std::size_t first = 0;
  std::size_t top = 0;
  std::size_t last = 0;
};

inline double largest_size(std::span<const double> values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

/// The mean of the values within `reach` rows, or as many as there are on both sides.
inline std::vector<double> smoothed(const std::vector<double>& values, std::size_t reach) {
  std::vector<double> means(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::size_t half = std::min({reach, i, values.size() - 1 - i});
    for (std::size_t k = i - half; k <= i + half; ++k) means[i] += values[k] / static_cast<double>(2 * half + 1);
  }
  return means;
}

/// The first three sweeps, which pass every potential both ways.
inline EvenCurve evenly_timed(const Curve& curve) {
  constexpr double stride = 0.004;  // V.
  const std::vector<Sweep> sweeps = find_sweeps(curve.potential);
  const std::size_t last = sweeps.at(std::min<std::size_t>(sweeps.size(), 3) - 1).last;
  double distance = 0;
  for (std::size_t i = 1; i <= last; ++i) distance += std::abs(curve.potential[i] - curve.potential[i - 1]);
  const auto count = static_cast<std::size_t>(std::clamp(distance / stride, 40.0, 3000.0));
  const std::vector<double> current = smoothed(curve.measured, last / count / 2);
  EvenCurve even{(curve.time[last] - curve.time.front()) / static_cast<double>(count)};
  for (std::size_t i = 0; i <= count; ++i) {
    const double time = curve.time.front() + static_cast<double>(i) * even.interval;
    even.potential.push_back(on_polyline(curve.time, curve.potential, time));
    even.current.push_back(on_polyline(curve.time, current, time));
  }
  return even;
}

inline std::vector<double> semi_integral(const EvenCurve& curve) {
  const std::vector<double>& current = curve.current;
  std::vector<double> weights(current.size());
  for (std::size_t age = 1; age < weights.size(); ++age) {
    const auto intervals = static_cast<double>(age);
    weights[age] = std::sqrt(curve.interval / std::numbers::pi) * (std::sqrt(intervals) - std::sqrt(intervals - 1));
  }
  std::vector<double> sums(current.size());
  for (std::size_t i = 1; i < sums.size(); ++i) {
    for (std::size_t age = 1; age <= i; ++age) sums[i] += weights[age] * (current[i - age] + current[i - age + 1]);
  }
  return sums;
}

/// The peaks that rise and fall by more than `prominence`.
inline std::vector<Hill> find_hills(const std::vector<double>& values, double prominence) {
  std::vector<Hill> hills;
  std::size_t valley = 0;
  std::size_t top = 0;
  for (std::size_t i = 1; i < values.size(); ++i) {
    const bool has_risen = values[top] - values[valley] > prominence;
    if (has_risen && values[top] - values[i] > prominence) {
      if (!hills.empty()) hills.back().last = valley;
      hills.push_back({valley, top, values.size() - 1});
      valley = top = i;
    } else if (!has_risen && values[i] < values[valley]) {
      valley = top = i;
    } else if (values[i] > values[top]) {
      top = i;
    }
  }
  return hills;
}

/// The hills that stand well above the noise and are not dwarfed by another. Each ends at a tenth of its height.
inline std::vector<Hill> clear_hills(const std::vector<double>& values, double noise) {
  if (values.size() < 5) return {};
  const double middle = median_of(values);
  const double highest = *std::max_element(values.begin(), values.end());
  std::vector<Hill> hills = find_hills(values, std::max(0.12 * (highest - std::min(middle, 0.0)), 8 * noise));
  std::erase_if(hills, [&](const Hill& hill) { return values[hill.top] < 0.12 * highest; });
  for (Hill& hill : hills) {
    const auto foot = [&](std::size_t end) { return std::lerp(std::max(values[end], 0.0), values[hill.top], 0.1); };
    std::size_t first = hill.top;
    std::size_t last = hill.top;
    while (first > hill.first && values[first] > foot(hill.first)) --first;
    while (last < hill.last && values[last] > foot(hill.last)) ++last;
    hill = {first, hill.top, last};
  }
  return hills;
}

inline Passage passage_along(const EvenCurve& curve, const Sweep& sweep) {
  constexpr std::size_t reach = 3;
  const std::vector<double> steps = semi_integral(curve);
  // The charging current's jump at a vertex would pass for a wave.
  const std::size_t first = sweep.first + 2 * reach;
  std::vector<double> slopes;
  for (std::size_t i = first; i + 1 < sweep.last; ++i)
    slopes.push_back((sweep.rising ? 1 : -1) * (steps[i + 1] - steps[i - 1]));
  const double noise = potential_noise(slopes) / std::sqrt(2.0 * reach + 1);

  std::vector<Wave> waves;
  for (const Hill& hill : clear_hills(smoothed(slopes, reach), noise)) {
    constexpr double share_between_feet = 0.95;
    waves.push_back({curve.potential[first + hill.top],
                     std::abs(steps[first + hill.last] - steps[first + hill.first]) / share_between_feet,
                     static_cast<double>(hill.last - hill.top) * curve.interval,
                     largest_size(std::span(curve.current).subspan(first + hill.top, hill.last - hill.top + 1))});
  }
  const auto [low, high] = std::minmax(curve.potential[sweep.first], curve.potential[sweep.last]);
  return {std::move(waves), low, high};
}

/// The longest sweep one way, and what another adds beyond its ends if the record starts between its vertices.
inline Passage passage_of(const EvenCurve& curve, bool rising) {
  std::vector<Passage> parts;
  for (const Sweep& sweep : find_sweeps(curve.potential)) {
    if (sweep.rising == rising) parts.push_back(passage_along(curve, sweep));
  }
  if (parts.empty()) return {};
  const auto length = [](const Passage& part) { return std::round((part.high - part.low) / 0.03); };
  const Passage& longest = *std::ranges::max_element(parts, {}, length);
  Passage whole = longest;
  for (const Passage& part : parts) {
    for (const Wave& wave : part.waves) {
      if (wave.potential >= longest.low && wave.potential <= longest.high) continue;
      whole.waves.push_back(wave);
      whole.low = std::min(whole.low, part.low);
      whole.high = std::max(whole.high, part.high);
    }
  }
  std::ranges::sort(whole.waves, {}, [&](const Wave& wave) { return rising ? wave.potential : -wave.potential; });
  return whole;
}

/// A reversible net peak is about Cottrell's current at the pulse's end, times the share that the pulse converts.
inline std::vector<Wave> waves_of_pulses(const Curve& curve, double thermal) {
  const double direction = curve.potential.back() > curve.potential.front() ? 1 : -1;
  double duration = 0;
  double share = 0;
  double offset = 0;
  if (const auto* square = std::get_if<SquareWave>(&curve.applied)) {
    constexpr double gain_from_cycling = 1.21;
    duration = 0.5 / square->frequency;
    share = gain_from_cycling * std::tanh(square->amplitude / (2 * thermal));
  } else {
    const auto& pulses = std::get<DifferentialPulse>(curve.applied);
    duration = pulses.pulse_duration;
    share = std::tanh(pulses.amplitude / (4 * thermal));
    offset = direction * pulses.amplitude / 2;
  }
  std::vector<double> net = smoothed(curve.measured, 1);
  for (double& current : net) current *= direction;
  const double floor = *std::min_element(net.begin(), net.end());
  for (double& current : net) current -= floor;
  std::vector<Wave> waves;
  for (const Hill& hill : clear_hills(net, potential_noise(curve.measured))) {
    waves.push_back({curve.potential[hill.top] + offset, net[hill.top] * std::sqrt(std::numbers::pi * duration) / share,
                     duration, net[hill.top]});
  }
  return waves;
}

}  // namespace emuvolt::detail::drafting
