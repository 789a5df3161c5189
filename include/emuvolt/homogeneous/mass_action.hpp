#pragma once

#include <Eigen/Core>

#include <vector>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/model.hpp"
#include "emuvolt/reaction.hpp"

namespace emuvolt {

/// Reactions of first and second order, and phase transfer.
///
/// `CoupledSpecies` fixes the solver's block size at compile time. That compiles sooner than the default, and runs
/// faster with five to eight coupled species, or four in an emulsion. The number of species always does;
/// emuvolt::coupled_species() gives the smallest that does, which is the fastest.
template <int CoupledSpecies = Eigen::Dynamic>
struct MassAction {
  static_assert(CoupledSpecies == Eigen::Dynamic || CoupledSpecies >= 1, "MassAction<N> needs N >= 1");

  static constexpr int coupled_species = CoupledSpecies;  ///< The most species in one block.
  std::vector<Reaction> reactions{};                      ///< Any number of them.
};

/// The most species that these reactions tie together: the smallest N for which MassAction<N> can run them.
EMUVOLT_API int coupled_species(const Model& model, const std::vector<Reaction>& reactions);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/homogeneous/mass_action.ipp"
#endif
