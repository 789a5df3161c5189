#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cstddef>
#include <numeric>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/mechanism/blocks.hpp"
#include "emuvolt/mechanism/bulk_equilibrium.hpp"
#include "emuvolt/mechanism/channels.hpp"
#include "emuvolt/mechanism/detailed_balance.hpp"
#include "emuvolt/mechanism/processes.hpp"
#include "emuvolt/mechanism/validate.hpp"

namespace emuvolt::detail {

/// A homogeneous policy as the solver sees it.
struct HomogeneousKinetics {
  int coupled_species = Eigen::Dynamic;
  std::span<const Reaction> reactions{};
  RateFunction rates{};
};

/// A model and its policies, validated and put in terms of fields. It knows nothing of meshes or programs.
class Problem {
 public:
  Problem(Model given, Medium given_medium, const HomogeneousKinetics& homogeneous, const RateLawMaker& rate_law)
      : model(std::move(given)), medium(std::move(given_medium)) {
    validate_model(model, medium);
    channels = make_channels(model, medium, rate_law);
    const std::vector<Stoichiometry> equations = stoichiometries(model, homogeneous.reactions);
    reactions = reaction_processes(homogeneous.reactions, equations, medium);
    if (medium.phases() == 2) partitions_ = PartitionSolver(model, channels).solve();
    collect_chemistry(homogeneous.rates);
    lay_out_blocks(homogeneous, equations);
    equilibrate_bulk();
  }

  int species() const { return static_cast<int>(model.species.size()); }
  int fields() const { return species() * medium.phases(); }
  const Species& species_of(int field) const { return model.species[field / medium.phases()]; }
  double diffusion(int field) const { return species_of(field).diffusion[medium.phase_of(field)]; }

  double largest_diffusion() const {
    double largest = 0;
    for (int field = 0; field < fields(); ++field) largest = std::max(largest, diffusion(field));
    return largest;
  }

  double total_concentration() const {
    double total = 0;
    for (const Species& each : model.species) total += each.concentration;
    return total;
  }

  /// The smallest that was stated, by which trace amounts are judged; 1 if there is none.
  double least_concentration() const {
    double least = infinite;
    for (const Species& each : model.species) {
      if (each.concentration > 0) least = std::min(least, each.concentration);
    }
    return least == infinite ? 1 : least;
  }

  Model model;
  Medium medium;
  std::vector<Channel> channels;
  std::vector<ReactionProcess> reactions;
  Chemistry chemistry;
  BlockLayout layout;
  std::vector<double> bulk;  ///< Each field at equilibrium.
  std::vector<std::string> warnings;

 private:
  void collect_chemistry(const RateFunction& rates) {
    DetailedBalance balance(fields(), medium.phases() == 2);
    for (std::size_t i = 0; i < partitions_.size(); ++i) {
      chemistry.processes.push_back(phase_transfer_process(static_cast<int>(i), partitions_[i], model.emulsion));
    }
    // Electron transfers come first: their loops with phase transfer were checked when the constants were completed.
    for (const Channel& channel : channels) balance.add(channel);
    for (const Process& process : chemistry.processes) balance.add(process);
    for (const ReactionProcess& reaction : reactions) {
      balance.add(reaction);
      chemistry.processes.push_back(reaction.process);
    }
    warnings = balance.warnings();
    chemistry.custom = {rates, species(), medium.phases(), least_concentration()};
  }

  void lay_out_blocks(const HomogeneousKinetics& homogeneous, const std::vector<Stoichiometry>& equations) {
    SpeciesSets sets = coupled_sets(model, equations);
    if (homogeneous.rates) {
      sets.assign(1, std::vector<int>(model.species.size()));
      std::iota(sets[0].begin(), sets[0].end(), 0);
    }
    const int needed = largest_size(sets);
    const int capacity = homogeneous.coupled_species == Eigen::Dynamic ? needed : homogeneous.coupled_species;
    if (capacity < needed || (homogeneous.rates && capacity != needed)) {
      refuse("coupled_species", capacity,
             "must be " + std::to_string(needed) + " for this mechanism, or Eigen::Dynamic");
    }
    layout = pack_blocks(sets, capacity, medium.phases());
  }

  /// The bulk total of a species, as oil and water share it at equilibrium.
  PerPhase partitioned(int index) const {
    const Species& given = model.species[index];
    const Fractions fractions = medium.bulk();
    const double ratio = partitions_[index].ratio;
    const double oil_over_water =
        ratio * model.emulsion.oil_molarity * fractions.oil / (model.emulsion.water_molarity * fractions.water);
    const PerPhase shares{.oil = 1 / (1 + 1 / oil_over_water), .water = 1 / (1 + oil_over_water)};
    for (const Phase phase : {Phase::oil, Phase::water}) {
      if (given.concentration > 0 && shares[phase] > 0.5 && fractions[phase] == least_fraction) {
        refuse("species." + given.name + ".concentration", given.concentration,
               "must be 0: it dissolves only in " + std::string(phase_name(phase)) + ", of which the bulk has none");
      }
    }
    return {.oil = given.concentration * shares.oil, .water = given.concentration * shares.water};
  }

  void equilibrate_bulk() {
    for (int field = 0; field < fields(); ++field) {
      bulk.push_back(medium.phases() == 1 ? species_of(field).concentration
                                          : partitioned(field / 2)[medium.phase_of(field)]);
    }
    const MediumFactors factors(medium.bulk());
    bool reacts = std::any_of(reactions.begin(), reactions.end(), [&](const ReactionProcess& reaction) {
      return reaction.process.rate(factors, bulk.data()) != 0;
    });
    if (chemistry.custom.function) {
      chemistry.custom.each_rate(factors, bulk.data(),
                                 [&](int /*field*/, double rate) { reacts = reacts || rate != 0; });
    }
    if (reacts) bulk = BulkEquilibrium(chemistry, medium.bulk(), bulk, least_concentration()).solve();
  }

  std::vector<Partition> partitions_;
};

}  // namespace emuvolt::detail
