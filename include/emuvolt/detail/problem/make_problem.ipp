#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "emuvolt/detail/problem/channels.hpp"
#include "emuvolt/detail/problem/kinetics.hpp"
#include "emuvolt/detail/problem/make_problem.hpp"
#include "emuvolt/detail/problem/partition.hpp"
#include "emuvolt/detail/problem/surface_start.hpp"
#include "emuvolt/detail/problem/surface_steps.hpp"

namespace emuvolt::detail {

/// With the electron transfers and phase transfer.
inline std::shared_ptr<Problem> start_problem(Model model, Medium medium, const std::vector<SurfaceSpecies>& surface,
                                              const ErasedElectrode& electrode) {
  auto problem = std::make_shared<Problem>(std::move(model), std::move(medium), surface);
  warn_of_misleading_names(problem->names.dissolved, problem->warnings);
  add_transfer_channels(*problem, electrode);
  dissolve_species(*problem);
  return problem;
}

inline double own_rate_factor(const ErasedLaws& laws, const Problem& problem, const Channel& channel,
                              const double* ports) {
  const Phase phase = channel.phase.value_or(Phase::water);
  const double share = std::max(problem.medium.at(0)[phase], scarcest_fraction);
  std::array<double, max_species> concentration{};
  std::size_t count = 0;
  for (int dissolved = 0; const Species& species : problem.model.species) {
    concentration[count++] = species.buffered ? buffered_concentration(species, phase)
                                              : ports[problem.medium.field(dissolved++, phase)] / share;
  }
  const std::span<const double> amounts(ports + problem.fields(), problem.names.surface.size());
  return laws.rate_factor(SurfaceStep{channel.equation, phase},
                          SurfaceState{amounts.first(problem.adsorbed), amounts.subspan(problem.adsorbed),
                                       std::span(concentration).first(count)});
}

inline SurfaceLaws in_terms_of_ports(const ErasedLaws& laws) {
  if (!laws.rate_factor) return {laws.isotherm};
  return {laws.isotherm, [laws](const Problem& problem, const Channel& channel, const double* ports) {
            return own_rate_factor(laws, problem, channel, ports);
          }};
}

EMUVOLT_API void add_kinetics(Problem& problem, const ErasedHomogeneous& policy, DetailedBalance& balance) {
  const std::vector<Stoichiometry> equations = stoichiometries(problem.names, policy.reactions);
  add_reactions(problem, policy.reactions, equations, balance);
  warn_of_unbounded_rates(problem);
  if (problem.species() == 0) return;
  if (policy.rates) {
    problem.chemistry.custom = {without_buffered(policy.rates, problem.model.species), problem.species(),
                                problem.medium.phases(), problem.least_concentration()};
  }
  lay_out_blocks(problem, equations, policy.coupled_species);
  equilibrate_bulk(problem);
}

EMUVOLT_API std::shared_ptr<const Problem> make_problem(Model model, ErasedProfile profile,
                                                        const MediumChemistry& chemistry,
                                                        const ErasedElectrode& electrode) {
  const auto problem = start_problem(std::move(model), Medium(std::move(profile)), {}, electrode);
  finish_channels(*problem);
  DetailedBalance balance = balance_of_solution(*problem);
  if (chemistry.add != nullptr) chemistry.add(*problem, chemistry.policy, balance);
  return problem;
}

EMUVOLT_API std::shared_ptr<const Problem> make_problem(Model model, ErasedProfile profile,
                                                        const MediumChemistry& chemistry,
                                                        const ErasedSurface& surface) {
  const auto problem =
      start_problem(std::move(model), Medium(std::move(profile)),
                    surface_species(surface.sites, surface.adsorbed, surface.solids), surface.kinetics);
  problem->laws = in_terms_of_ports(surface.laws);
  problem->cover_surface = cover_surface;

  SurfaceSteps steps(*problem, surface.sites);
  for (std::size_t i = 0; i < surface.adsorptions.size(); ++i) steps.add(surface.adsorptions[i], i);
  for (std::size_t i = 0; i < surface.precipitations.size(); ++i) steps.add(surface.precipitations[i], i);
  for (std::size_t i = 0; i < surface.reactions.size(); ++i) steps.add(surface.reactions[i], i);
  finish_channels(*problem);
  refuse_coverage_of_fed_species(*problem, surface.adsorbed);
  refuse_solids_that_cannot_form(*problem);
  refuse_folds_at_equilibrium(*problem);

  DetailedBalance balance = balance_of_solution(*problem);
  steps.check(balance);
  if (chemistry.add != nullptr) chemistry.add(*problem, chemistry.policy, balance);
  steps.close(balance);
  return problem;
}

EMUVOLT_API const Model& given_model(const Problem& problem) { return problem.model; }

}  // namespace emuvolt::detail
