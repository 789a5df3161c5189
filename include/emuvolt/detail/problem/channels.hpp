#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "emuvolt/detail/linalg/linear_span.hpp"
#include "emuvolt/detail/problem/problem.hpp"
#include "emuvolt/detail/reactions/stoichiometry.hpp"
#include "emuvolt/electrode/concept.hpp"
#include "emuvolt/units.hpp"

namespace emuvolt::detail {

/// mol/m³: the 1 M to which formal potentials refer.
inline constexpr double standard_concentration = 1e3;

/// The phase of a step that runs in one only: the one it names, or none if it has no dissolved species.
inline std::optional<Phase> phase_of_step(const Problem& problem, const Stoichiometry& step,
                                          std::optional<Phase> named) {
  const std::string key = step.key + ".phase";
  require_phase(step.key, named, problem.medium);
  if (problem.medium.phases() == 1) return Phase::water;
  if (!named && step.has_dissolved()) {
    throw ParameterError(key, "(missing)", "must be oil or water: in an emulsion, the surface reacts with one phase",
                         DiagnosticCode::missing_value);
  }
  if (named && problem.medium.at(0)[*named] < scarcest_fraction)
    throw ParameterError(key, std::string(phase_name(*named)), "the medium has none of this phase at the electrode");
  return named;
}

/// Adds molecules to a channel, and returns the logarithm of what multiplies the product of their ports.
inline double add_side(const Problem& problem, const Molecules& side, double sign, double standard, Channel& channel) {
  const Phase phase = channel.phase.value_or(Phase::water);
  const auto add = [&](int port, double unit) {
    (sign < 0 ? channel.left : channel.right).push_back(port);
    const auto same = std::find_if(channel.yields.begin(), channel.yields.end(),
                                   [&](const Yield& each) { return each.port == port; });
    (same == channel.yields.end() ? channel.yields.emplace_back(Yield{port, 0}) : *same).amount += sign / unit;
  };
  for (const int species : side.dissolved) add(problem.medium.field(species, phase), 1);
  for (const int species : side.surface) add(problem.fields() + species, problem.names.surface[species].unit);

  double log_scale = -static_cast<double>(side.dissolved.size()) * std::log(problem.share(channel) * standard);
  for (const int index : side.buffered) {
    const Species& species = problem.names.buffered[index];
    const double concentration = buffered_concentration(species, phase);
    if (concentration == 0)
      refuse("species." + species.name + ".concentration", 0, "must be positive, since it reacts at the electrode");
    log_scale += std::log(concentration / standard);
  }
  return log_scale;
}

/// With the rate `density` · k · (Π left − Π right) on its share of the area, over concentrations in units of
/// `standard`. The caller adds k and the equilibrium constant.
inline Channel make_channel(const Problem& problem, const Stoichiometry& step, std::optional<Phase> phase,
                            double density, double standard) {
  Channel channel{.key = step.key, .equation = step.text, .phase = phase};
  channel.amperes_per_flux = faraday_constant * problem.cell.area;
  const double left = add_side(problem, step.left, -1, standard, channel);
  channel.log_factor = left + std::log(problem.share(channel) * density);
  channel.log_ratio = left - add_side(problem, step.right, 1, standard, channel);
  if (!step.reversible) channel.right.clear();
  return channel;
}

inline void add_transfer_channel(Problem& problem, std::size_t index, const Stoichiometry& step,
                                 std::optional<Phase> runs_in, const ErasedElectrode& electrode) {
  const ElectronTransfer& transfer = problem.model.electron_transfers[index];
  const Phase phase = runs_in.value_or(Phase::water);
  const double density =
      step.left.adsorbed > 0 ? problem.names.surface[step.left.surface[0]].unit : standard_concentration;
  Channel channel = make_channel(problem, step, runs_in, density, standard_concentration);
  channel.released_electrons = step.released_electrons;
  channel.formal_potential = transfer.formal_potential[phase];
  channel.eta_per_volt = step.released_electrons / thermal_voltage(problem.model.temperature);
  channel.amperes_per_flux *= step.released_electrons;
  channel.log_rate_constant =
      electrode.rate_law({index, phase, transfer.rate_constant[phase], transfer.alpha[phase],
                          transfer.reorganization_energy[phase] / (boltzmann_constant * problem.model.temperature)});
  problem.channels.push_back(std::move(channel));
  problem.transfers.push_back({step.left.first, step.right.first});
}

/// A step that runs in one phase, or in none, has no use for two values.
inline void require_one_value(const std::string& key, const PerPhase& value) {
  if (!same_in_both(value)) refuse(key + ".oil", value.oil, "must equal the water's, as this step runs in no phase");
}

inline void add_transfer_channels(Problem& problem, const ErasedElectrode& electrode) {
  for (std::size_t index = 0; index < problem.model.electron_transfers.size(); ++index) {
    const ElectronTransfer& transfer = problem.model.electron_transfers[index];
    const Stoichiometry step = transfer_stoichiometry(problem.names, problem.model, index);
    const bool in_both = problem.medium.phases() == 2 && !step.on_surface() && !transfer.phase;
    const std::optional<Phase> phase = in_both ? Phase::water : phase_of_step(problem, step, transfer.phase);
    validate_transfer(transfer, step.key, step.left.adsorbed > 0,
                      in_both ? std::nullopt : std::optional(phase.value_or(Phase::water)));
    if (!phase) {
      require_one_value(step.key + ".formal_potential", transfer.formal_potential);
      require_one_value(step.key + ".rate_constant", transfer.rate_constant);
      require_one_value(step.key + ".alpha", transfer.alpha);
      require_one_value(step.key + ".reorganization_energy", transfer.reorganization_energy);
    }
    if (in_both) add_transfer_channel(problem, index, step, Phase::oil, electrode);
    add_transfer_channel(problem, index, step, phase, electrode);
  }
}

/// Around a loop of steps at equilibrium, nothing says how much current takes which way.
inline void refuse_equilibrium_loops(const Problem& problem) {
  LinearSpan steps;
  for (const Channel& channel : problem.channels) {
    if (!channel.at_equilibrium() || steps.add(channel.change(problem.ports()))) continue;
    throw ParameterError(channel.key + ".equation", '"' + channel.equation + '"',
                         "closes a loop of Nernstian steps; give one of them a rate constant");
  }
}

/// Once all channels are there.
inline void finish_channels(Problem& problem) {
  refuse_equilibrium_loops(problem);
  for (Channel& channel : problem.channels) {
    const auto add_cause = [&](int port) {
      if (std::count(channel.causes.begin(), channel.causes.end(), port) == 0) channel.causes.push_back(port);
    };
    for (const int port : channel.left) add_cause(port);
    for (const int port : channel.right) add_cause(port);
    const int first_of_any = problem.laws.rate_factor ? 0 : problem.laws.isotherm ? problem.fields() : problem.ports();
    for (int port = first_of_any; port < problem.ports(); ++port) add_cause(port);
  }
}

}  // namespace emuvolt::detail
