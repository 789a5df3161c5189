#pragma once

#include <Eigen/Core>

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <numeric>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/detail/problem/bulk_equilibrium.hpp"
#include "emuvolt/detail/problem/problem.hpp"
#include "emuvolt/detail/problem/reactions.hpp"

namespace emuvolt::detail {

/// Those on which some rate at the electrode depends.
inline std::vector<int> species_at_electrode(const Problem& problem) {
  std::vector<int> species;
  for (const Channel& channel : problem.channels) {
    for (const int port : channel.causes) {
      if (port < problem.fields()) species.push_back(port / problem.medium.phases());
    }
  }
  return species;
}

/// Whether the electrode uses or makes a species, or a reaction's rate depends on it.
inline bool takes_part(const Problem& problem, int species) {
  bool found = false;
  const auto look_at = [&](int port, double /*amount*/) { found = found || port / problem.medium.phases() == species; };
  for (const Channel& channel : problem.channels) {
    for (const int port : channel.causes) look_at(port, 0);
    for (const Yield& yield : channel.yields) look_at(yield.port, yield.amount);
  }
  const std::vector<double> nothing(problem.fields());
  for (const ReactionProcess& reaction : problem.reactions)
    reaction.process.each_derivative(MediumFactors(problem.medium.bulk()), nothing.data(), look_at);
  return found;
}

inline void lay_out_blocks(Problem& problem, const std::vector<Stoichiometry>& equations, int coupled_species) {
  const bool custom = static_cast<bool>(problem.chemistry.custom.function);
  SpeciesSets sets = custom ? SpeciesSets{std::vector<int>(problem.species())}
                            : coupled_sets(problem.model, problem.names, equations, species_at_electrode(problem));
  if (custom) std::iota(sets[0].begin(), sets[0].end(), 0);

  const int needed = custom ? static_cast<int>(problem.model.species.size()) : largest_size(sets);
  const int capacity = coupled_species == Eigen::Dynamic ? needed : coupled_species;
  if (capacity < needed || (custom && capacity != needed)) {
    refuse("coupled_species", capacity, "must be " + std::to_string(needed) + " for this mechanism, or Eigen::Dynamic");
  }
  const auto pack = [&](const SpeciesSets& some, int size) {
    return pack_blocks(some, problem.species(), size, problem.medium.phases());
  };
  problem.layout = problem.leaders = pack(sets, capacity);
  if (custom || problem.chemistry.linear()) return;
  const auto inert = std::stable_partition(
      sets.begin(), sets.end(), [&](const auto& set) { return set.size() > 1 || takes_part(problem, set[0]); });
  problem.leaders = pack({sets.begin(), inert}, capacity);
  problem.followers = pack({inert, sets.end()}, coupled_species == Eigen::Dynamic ? 1 : capacity);
}

/// Someone who writes `A -> C` for a species that is present seldom means that none is left at the start.
inline void warn_of_spent_species(Problem& problem) {
  for (int index = 0; index < problem.species(); ++index) {
    const Species& species = problem.names.dissolved[index];
    const double left = std::max(problem.bulk[problem.medium.field(index, Phase::oil)],
                                 problem.bulk[problem.medium.field(index, Phase::water)]);
    if (left < 1e-15 * species.concentration) {
      problem.warnings.push_back(
          {DiagnosticCode::spent_species,
           species.name + " is used up before the start, because the bulk first reacts to completion.",
           "species." + species.name + ".concentration"});
    }
  }
}

/// The paper's law keeps S finite where a phase runs out, so S / p and a second-order rate have a pole there. Meshes
/// then converge like 1 / ln(size), which no estimate can see.
inline void warn_of_unbounded_rates(Problem& problem) {
  if (problem.model.emulsion.transport != Transport::paper) return;
  for (const ReactionProcess& reaction : problem.reactions) {
    if (!reaction.process.second_order() || !problem.medium.ends_abruptly(reaction.phase)) continue;
    problem.warnings.push_back(
        {DiagnosticCode::tolerance_in_doubt,
         "The tolerance may not hold: the " + std::string(phase_name(reaction.phase)) +
             " fraction falls to exactly 0, where the paper's transport law makes a second-order rate "
             "infinite. Leave a trace of the phase, or use volume-averaged transport.",
         "medium.transport"});
    return;
  }
}

inline void equilibrate_bulk(Problem& problem) {
  const MediumFactors factors(problem.medium.bulk());
  bool reacts = std::any_of(problem.reactions.begin(), problem.reactions.end(), [&](const ReactionProcess& reaction) {
    return reaction.process.rate(factors, problem.bulk.data()) != 0;
  });
  if (problem.chemistry.custom.function) {
    problem.chemistry.custom.each_rate(factors, problem.bulk.data(),
                                       [&](int /*field*/, double rate) { reacts = reacts || rate != 0; });
  }
  if (!reacts) return;
  problem.bulk =
      BulkEquilibrium(problem.chemistry, problem.medium.bulk(), problem.bulk, problem.least_concentration()).solve();
  warn_of_spent_species(problem);
}

/// A user's rates are in terms of all Model::species, the buffered ones too.
inline RateFunction without_buffered(RateFunction rates, const std::vector<Species>& all) {
  if (std::none_of(all.begin(), all.end(), std::mem_fn(&Species::buffered))) return rates;
  return [rates = std::move(rates), all](Phase phase, std::span<const double> dissolved, std::span<double> rate) {
    std::array<double, max_species> concentrations{};
    std::array<double, max_species> all_rates{};
    for (std::size_t i = 0, next = 0; i < all.size(); ++i)
      concentrations[i] = all[i].buffered ? buffered_concentration(all[i], phase) : dissolved[next++];
    rates(phase, std::span(concentrations).first(all.size()), std::span(all_rates).first(all.size()));
    for (std::size_t i = 0, next = 0; i < all.size(); ++i) {
      if (!all[i].buffered) rate[next++] = all_rates[i];
    }
  };
}

}  // namespace emuvolt::detail
