#pragma once

// Made-up results whose every value is known in closed form.

#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "emuvolt/plot.hpp"

namespace samples {

/// A thin-layer wave at 0.1 V/s and 5 mV a sample: ±`peak` at 0.1 V, from `start` by way of the corners.
inline emuvolt::Result wave(double peak, const std::vector<double>& corners = {0.4, -0.2}, int cycles = 1,
                            double start = -0.2) {
  emuvolt::Result result{.time = {0}, .potential = {start}, .current = {0}};
  for (int cycle = 0; cycle < cycles; ++cycle) {
    for (const double corner : corners) {
      const double from = result.potential.back();
      const long count = std::lround(std::abs(corner - from) / 0.005);
      for (long k = 1; k <= count; ++k) {
        const double potential = std::lerp(from, corner, static_cast<double>(k) / static_cast<double>(count));
        result.time.push_back(0.05 * static_cast<double>(result.time.size()));
        result.potential.push_back(potential);
        result.current.push_back(std::copysign(peak, corner - from) / std::pow(std::cosh((potential - 0.1) / 0.05), 2));
      }
    }
  }
  return result;
}

/// Shares the current out evenly over a chain of steps in both phases.
inline emuvolt::Result with_steps(emuvolt::Result result, int steps) {
  std::vector<double> share = result.current;
  for (double& value : share) value /= 2 * steps;
  for (int step = 0; step < steps; ++step) {
    for (const emuvolt::Phase phase : {emuvolt::Phase::oil, emuvolt::Phase::water}) {
      result.partial_currents.push_back({.reactant = "S" + std::to_string(step),
                                         .product = "S" + std::to_string(step + 1),
                                         .phase = phase,
                                         .current = share});
    }
  }
  return result;
}

inline double film(double distance) { return 0.1 + 0.8 / (1 + std::exp((distance - 3e-6) / 5e-7)); }

/// 2 mM, depleted by a diffusion layer that grows to about 1 mm, on a mesh as coarse as the solver's.
inline double depleted(double distance, double time) {
  return 2 * std::erf(distance / (1e-4 * std::sqrt(time + 1e-3)));
}

inline emuvolt::Result with_profiles(emuvolt::Result result, int species = 1) {
  emuvolt::Profiles& profiles = result.profiles;
  profiles.time = emuvolt::report_times(result);
  profiles.distance = {0};
  for (int node = 0; node < 50; ++node) profiles.distance.push_back(1e-7 * std::pow(1.25, node));
  for (const double distance : profiles.distance) profiles.oil_fraction.push_back(film(distance));
  for (int k = 0; k < species; ++k) {
    for (const emuvolt::Phase phase : {emuvolt::Phase::oil, emuvolt::Phase::water}) {
      profiles.species.push_back({.species = "S" + std::to_string(k), .phase = phase});
      for (const double time : profiles.time) {
        std::vector<double>& values = profiles.species.back().concentration.emplace_back();
        for (const double distance : profiles.distance)
          values.push_back(depleted(distance, time) * (phase == emuvolt::Phase::oil ? time : 1));
      }
    }
  }
  return result;
}

/// Curves whose model is 2% too low, counted above 0 V.
inline emuvolt::FitResult fit(std::size_t curves = 1) {
  const emuvolt::Result data = wave(1e-5);
  emuvolt::FittedCurve curve{
      .name = "slow.csv", .time = data.time, .potential = data.potential, .measured = data.current};
  for (std::size_t row = 0; row < data.time.size(); ++row) {
    curve.model.push_back(0.98 * data.current[row]);
    curve.residual.push_back(0.02 * data.current[row]);
    curve.counted.push_back(data.potential[row] > 0);
  }
  return {
      .parameters =
          {{.name = "diffusion", .unit = "m^2/s", .value = 6.25e-10, .standard_error = 3e-12, .widened_error = 9e-12},
           {.name = "rate", .value = 2, .standard_error = emuvolt::infinite, .undetermined = true}},
      .correlation = {{1, -0.97}, {-0.97, 1}},
      .curves = std::vector(curves, curve),
      .converged = true,
      .stop = emuvolt::FitStop::minimum};
}

}  // namespace samples
