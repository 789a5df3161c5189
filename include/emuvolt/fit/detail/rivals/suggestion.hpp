#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/detail/linalg/linear_span.hpp"
#include "emuvolt/fit/detail/rivals/stand_in.hpp"
#include "emuvolt/fit/detail/warnings.hpp"
#include "emuvolt/fit/ranking.hpp"
#include "emuvolt/program/cyclic.hpp"
#include "emuvolt/program/pulses.hpp"
#include "emuvolt/program/steps.hpp"

namespace emuvolt::detail::fitting {

/// Where to start and how far to go: as the first curve that crosses a wave did, or else around the formal potentials.
inline std::pair<double, double> potentials_to_try(const Plan& plan) {
  constexpr double wave_width = 0.25;
  for (const FitData& data : plan.data) {
    const std::vector<double>& potentials = data.measurement.potential;
    if (potentials.empty()) continue;
    const auto distance = [&](double potential) { return std::abs(potential - potentials.front()); };
    const double furthest = *std::ranges::max_element(potentials, {}, distance);
    if (distance(furthest) > wave_width) return {rounded(potentials.front(), 3), rounded(furthest, 3)};
  }
  const Case start = plan.start_case(0);
  double low = infinite;
  double high = -infinite;
  for (const ElectronTransfer& transfer : start.model().electron_transfers) {
    low = std::fmin(low, rounded(transfer.formal_potential.water - wave_width, 3));
    high = std::fmax(high, rounded(transfer.formal_potential.water + wave_width, 3));
  }
  const bool reduces = low < high && document_of(start).equation("electron_transfer.1").left_electrons > 0;
  return reduces ? std::pair(high, low) : std::pair(low, high);
}

/// What an ordinary potentiostat and electrode can do, before convection or the cell's time constant spoil it.
inline std::vector<Suggestion> experiments_between(double from, double to) {
  std::vector<Suggestion> all;
  for (const double rate : {0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0}) {
    all.push_back({.technique = "cyclic", .scan_rate = rate, .from = from, .to = to});
  }
  for (const double frequency : {2.0, 10.0, 50.0}) {
    all.push_back({.technique = "square-wave", .frequency = frequency, .from = from, .to = to});
  }
  for (const double duration : {0.3, 3.0, 30.0}) {
    all.push_back({.technique = "steps", .duration = duration, .from = from, .to = to});
  }
  return all;
}

inline constexpr double suggested_step = 0.005;
inline constexpr double suggested_amplitude = 0.025;

inline Waveform waveform_of(const Suggestion& one) {
  if (one.scan_rate) {
    return Cyclic{.start = one.from, .vertices = {one.to}, .scan_rate = *one.scan_rate, .sample_every = suggested_step}
        .waveform();
  }
  if (one.frequency)
    return SquareWave{one.from, one.to, suggested_step, suggested_amplitude, *one.frequency}.waveform();
  const double duration = one.duration.value_or(1);
  return Steps{one.from, {{one.to, duration}, {one.from, duration}}, duration / 100}.waveform();
}

/// 0 if the experiment cannot be simulated.
inline double difference_in(const Suggestion& experiment, const Case& one, const Case& other, double tolerance) {
  const auto current_of = [&](const Case& model) {
    return stand_in_for(model).simulator().run(waveform_of(experiment), {.tolerance = tolerance}).current;
  };
  try {
    const std::vector<double> first = current_of(one);
    const std::vector<double> second = current_of(other);
    const double largest = std::max(largest_magnitude(first), largest_magnitude(second));
    double squares = 0;
    for (std::size_t row = 0; row < first.size(); ++row)
      squares += (first[row] - second[row]) * (first[row] - second[row]);
    return largest > 0 ? std::sqrt(squares / static_cast<double>(first.size())) / largest : 0;
  } catch (const Error&) {
    return 0;
  }
}

/// The experiment in which two plans differ most at their starting values, with the first curve's settings.
inline Suggestion most_telling_experiment(const Plan& one, const Plan& other, double tolerance) {
  const auto [from, to] = potentials_to_try(one);
  std::vector<Suggestion> all = experiments_between(from, to);
  for (Suggestion& experiment : all) {
    experiment.difference = difference_in(experiment, one.start_case(0), other.start_case(0), tolerance);
  }
  return *std::ranges::max_element(all, {}, &Suggestion::difference);
}

/// Such as "a cyclic sweep at 2 V/s from 0.3 to -0.3 V".
inline std::string experiment_text(const Suggestion& one) {
  const std::string range = " from " + number_text(one.from, 3) + " to " + number_text(one.to, 3) + " V";
  if (one.scan_rate) {
    const double rate = *one.scan_rate;
    return "a cyclic sweep at " + (rate < 1 ? number_text(1000 * rate) + " mV/s" : number_text(rate) + " V/s") + range;
  }
  if (one.frequency) {
    return "a square wave of " + number_text(*one.frequency) + " Hz and " + number_text(1000 * suggested_amplitude) +
           " mV, in steps of " + number_text(1000 * suggested_step) + " mV" + range;
  }
  return "a potential step" + range + " and back, for " + number_text(one.duration.value_or(1)) + " s each";
}

}  // namespace emuvolt::detail::fitting
