#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <variant>
#include <vector>

#include "emuvolt/detail/problem/problem.hpp"
#include "emuvolt/detail/program/time_scales.hpp"

namespace emuvolt::detail {

/// A composition at the electrode in which every reaction is as fast as it is likely to get: every species is as
/// concentrated, inside each phase, as the most concentrated one.
inline std::vector<double> crowded_surface(const Problem& problem) {
  const Fractions bulk = problem.medium.bulk();
  const Fractions surface = problem.medium.at(0);
  double highest = 0;
  for (int field = 0; field < problem.fields(); ++field) {
    highest = std::max(highest, problem.bulk[field] / bulk[problem.medium.phase_of(field)]);
  }
  std::vector<double> composition(problem.fields());
  for (int field = 0; field < problem.fields(); ++field)
    composition[field] = highest * surface[problem.medium.phase_of(field)];
  return composition;
}

/// The shortest distance that anything diffuses from the electrode within `time`, or before `chemistry` consumes it.
inline double thinnest_layer(const Problem& problem, const Chemistry& chemistry, double time) {
  const Fractions surface = problem.medium.at(0);
  double thinnest = infinite;
  for (const std::vector<double>& composition : {crowded_surface(problem), problem.bulk}) {
    std::vector<double> loss(problem.fields(), 1 / time);
    chemistry.each_derivative(MediumFactors(surface), composition.data(), [&](int field, int cause, double slope) {
      if (field == cause) loss[field] += std::abs(slope);
    });
    for (int field = 0; field < problem.fields(); ++field) {
      const double fraction = surface[problem.medium.phase_of(field)];
      if (fraction < 1e-20) continue;
      // The current of a scarce phase vanishes with it, so its layer need not be followed all the way down.
      thinnest = std::min(thinnest, std::sqrt(problem.diffusion(field) * std::max(fraction, 1e-4) / loss[field]));
    }
  }
  return thinnest;
}

/// In 1/s, at the crowded surface.
inline double fastest_second_order_rate(const Problem& problem) {
  const std::vector<double> crowd = crowded_surface(problem);
  double fastest = 0;
  for (const Process& process : problem.chemistry.processes) {
    if (!process.second_order()) continue;
    process.each_derivative(MediumFactors(problem.medium.at(0)), crowd.data(),
                            [&](int /*field*/, double slope) { fastest = std::max(fastest, std::abs(slope)); });
  }
  return fastest;
}

/// The longest that a species present at rest stays in a phase that fills the medium; 0 in one phase.
inline double slowest_exchange_time(const Problem& problem) {
  double slowest = 0;
  for (int species = 0; problem.medium.phases() == 2 && species < problem.species(); ++species) {
    const Process& exchange = problem.chemistry.processes[species];
    if (problem.bulk[exchange.left.first] + problem.bulk[exchange.right.first] == 0) continue;
    for (const double rate : {exchange.left.constant, exchange.right.constant})
      slowest = std::max(slowest, rate > 0 ? 1 / rate : 0);
  }
  return slowest;
}

/// How far beyond a film the rest state takes to become the bulk. With slow exchange that is far more than the
/// diffusion layer, and it decides the concentration at the electrode.
///
/// Fields that faster processes keep in step diffuse as one pool. A process evens out the pools it joins over the
/// length √(their conductance / its one-way rate), which is long if it acts only on a scarce member of a large pool.
inline double recovery_length(const Problem& problem) {
  const Fractions fractions = problem.medium.bulk();
  std::vector<double> rates;
  for (const Process& process : problem.chemistry.processes)
    rates.push_back(process.left.rate(MediumFactors(fractions), problem.bulk.data()));

  std::vector<int> pool_of(problem.fields());
  std::vector<double> conductance(problem.fields());
  for (int field = 0; field < problem.fields(); ++field) {
    pool_of[field] = field;
    conductance[field] = problem.diffusion(field) * fractions[problem.medium.phase_of(field)] * problem.bulk[field];
  }
  double longest = problem.chemistry.custom.function ? 1e-3 : 0;
  for (const int index : descending_order(rates)) {
    const Process& process = problem.chemistry.processes[index];
    const int from = pool_of[process.left.first];
    const int to = process.right.first < 0 ? from : pool_of[process.right.first];
    const bool joins = process.one_to_one();
    if (!(rates[index] > 0) || (joins && from == to)) continue;

    double resistance = 0;
    process.each_molecule([&](int field, double /*sign*/) { resistance += 1 / conductance[pool_of[field]]; });
    longest = std::max(longest, 1 / std::sqrt(rates[index] * resistance));
    if (!joins) continue;
    conductance[to] += conductance[from];
    std::replace(pool_of.begin(), pool_of.end(), from, to);
  }
  return std::min(longest, 1.0);
}

}  // namespace emuvolt::detail
