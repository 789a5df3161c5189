#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/detail/linalg/linear_span.hpp"
#include "emuvolt/detail/time/solution.hpp"
#include "emuvolt/result.hpp"
#include "emuvolt/units.hpp"

namespace emuvolt::detail {

/// In moles: of each dissolved species, then of each on the surface.
inline std::vector<double> amounts_in(const Equations& equations, const State& state) {
  std::vector<double> amounts = equations.amounts(state);
  for (int index = 0; const SurfaceSpecies& species : equations.problem().names.surface)
    amounts.push_back(equations.cell().area * species.unit * state[equations.layout().amount(index++)]);
  return amounts;
}

/// The part of the amounts' `change` that neither the channels' turnover nor any reaction explains, over the amount
/// converted.
inline std::optional<double> mass_balance(const Solution& solution, const State& end, std::vector<double> change) {
  const Equations& equations = solution.equations();
  const Problem& problem = equations.problem();
  if (problem.chemistry.custom.function || problem.shape.flows()) return std::nullopt;

  const int phases = problem.medium.phases();
  for (int index = 0; const Channel& channel : problem.channels) {
    const double turnover = end[equations.layout().charge(index++)] / channel.amperes_per_flux * problem.cell.area;
    for (const Yield& yield : channel.yields) {
      const int surface = yield.port - problem.fields();
      if (surface < 0) change[yield.port / phases] -= yield.amount * turnover;
      if (surface >= 0 && surface < problem.surface_species())
        change[problem.species() + surface] -= yield.amount * problem.names.surface[surface].unit * turnover;
    }
  }
  LinearSpan reactions;
  for (const ReactionProcess& reaction : problem.reactions) {
    std::vector<double> molecules(change.size());
    reaction.process.each_molecule([&](int field, double sign) { molecules[field / phases] += sign; });
    reactions.add(molecules);
  }
  // Where next to nothing is converted, rounding in what was there all along must not look like a loss.
  const double negligible = 1e-7 * largest_magnitude(amounts_in(equations, solution.rest())) + 1e-300;
  return largest_magnitude(reactions.split(change).remainder) /
         std::max(solution.largest_charge() / faraday_constant, negligible);
}

inline std::optional<Phase> reported_phase(const Problem& problem, Phase phase) {
  return problem.medium.phases() == 2 ? std::optional(phase) : std::nullopt;
}

/// With names and warnings, and without samples.
inline Result empty_result(const Problem& problem) {
  Result result{.warnings = texts_of(problem.warnings), .diagnostics = problem.warnings};
  std::vector<PartialCurrent>& partials = result.partial_currents;
  for (const Couple& couple : problem.transfers) {
    const std::optional<Phase> phase = problem.channels[partials.size()].phase;
    PartialCurrent partial{.reactant = couple.reactant, .product = couple.product};
    if (phase) partial.phase = reported_phase(problem, *phase);
    const std::string pair = partial.reactant + '_' + partial.product;
    const std::string suffix = partial.phase ? '_' + std::string(phase_name(*partial.phase)) : "";
    partial.name = pair + suffix;
    const auto same_name = [&](const PartialCurrent& other) { return other.name == partial.name; };
    for (int twin = 2; std::any_of(partials.begin(), partials.end(), same_name); ++twin) {
      partial.name = pair;
      partial.name.append("_").append(std::to_string(twin)).append(suffix);
    }
    partials.push_back(std::move(partial));
  }
  for (const SurfaceSpecies& species : problem.names.surface)
    result.surface_amounts.push_back({species.name, species.solid});
  return result;
}

inline void report_totals(const Solution& solution, Result& result) {
  const Equations& equations = solution.equations();
  const State end = solution.state();
  for (int channel = 0; PartialCurrent & partial : result.partial_currents)
    partial.charge = end[equations.layout().charge(channel++)];

  State gained = end;
  for (std::size_t i = 0; i < gained.size(); ++i) gained[i] -= solution.rest()[i];
  const std::vector<double> change = amounts_in(equations, gained);
  const double* next = change.data();
  result.amount_change.clear();
  for (const Species& species : equations.problem().model.species)
    result.amount_change.push_back(species.buffered ? 0 : *next++);
  for (SurfaceAmount& surface : result.surface_amounts) surface.change = *next++;
  result.mass_balance = mass_balance(solution, end, change);
}

/// A scan that starts where the solution already reacts begins with a transient that is no part of its wave.
inline void warn_of_spike(double start_potential, Result& result) {
  constexpr double visible_share = 0.1;
  constexpr double least_decay = 1.1;  // Cottrell's current falls by √2 between the first two samples.
  const std::size_t first = result.forward.empty() ? 1 : 0;
  if (result.time.size() < first + 2) return;
  const auto size_at = [&](std::size_t row) {
    double faradaic = 0;
    for (const PartialCurrent& partial : result.partial_currents) faradaic += partial.current[row];
    return std::abs(first == 0 ? result.forward[row] : faradaic);
  };
  const double spike = size_at(first);
  if (!(spike > least_decay * size_at(first + 1)) ||
      spike < visible_share * largest_magnitude(first == 0 ? result.forward : result.current)) {
    return;
  }
  add_warning(result, {.code = DiagnosticCode::starting_spike,
                       .text = "The scan begins with a spike of " + number_text(spike, 3) +
                               " A, because its start of " + number_text(start_potential) +
                               " V is far from the solution's own potential. Unless that is meant, start where nothing "
                               "reacts or at open circuit, or add a quiet time.",
                       .key = "program.start",
                       .size = spike});
}

inline void report_chi(const Problem& problem, std::optional<double> scan_rate, Result& result) {
  const auto& species = problem.names.dissolved;
  const auto first =
      std::find_if(species.begin(), species.end(), [](const Species& each) { return each.concentration > 0; });
  if (!scan_rate || first == species.end()) return;

  const bool has_oil = problem.medium.graded() || problem.medium.oil_fraction(0) > 0;
  const double diffusion = first->diffusion[has_oil ? Phase::oil : Phase::water];
  const double per_ampere = 1 / (faraday_constant * problem.cell.area * problem.total_concentration() *
                                 std::sqrt(diffusion * *scan_rate / thermal_voltage(problem.model.temperature)));
  result.chi.assign(result.time.size(), 0.0);
  for (const PartialCurrent& partial : result.partial_currents) {
    for (std::size_t row = 0; row < result.chi.size(); ++row) result.chi[row] += per_ampere * partial.current[row];
  }
}

/// Currents are checked as they are made. This covers the rest.
inline void require_finite_result(const Result& result) {
  double sum = result.mass_balance.value_or(0) + result.error_estimate.value_or(0);
  const auto add = [&](const std::vector<double>& values) {
    for (const double value : values) sum += value;
  };
  add(result.chi);
  add(result.amount_change);
  for (const PartialCurrent& partial : result.partial_currents) sum += partial.charge;
  for (const SurfaceAmount& surface : result.surface_amounts) sum += surface.change;
  for (const ConcentrationProfile& species : result.profiles.species)
    std::for_each(species.concentration.begin(), species.concentration.end(), add);
  if (!std::isfinite(sum))
    throw SolverError("the result is not finite. The likely cause is a parameter that is many decades off");
}

}  // namespace emuvolt::detail
