#pragma once

// Policies without their types, which is how the solver takes them. It can then be compiled once for all.

#include <concepts>
#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "emuvolt/electrode/surface_chemistry.hpp"
#include "emuvolt/homogeneous/concept.hpp"
#include "emuvolt/model.hpp"
#include "emuvolt/profile/one_phase.hpp"
#include "emuvolt/reaction.hpp"

namespace emuvolt::detail {

/// The volume fractions at one place.
struct Fractions {
  double oil;
  double water;

  double operator[](Phase phase) const { return phase == Phase::oil ? oil : water; }
};

using LogRate = std::function<double(double)>;
using RateFunction = std::function<void(Phase, std::span<const double>, std::span<double>)>;

struct ErasedProfile {
  std::function<double(double)> oil_fraction{};  ///< Empty for one phase.
  std::vector<double> kinks{};
};

struct ErasedHomogeneous {
  int coupled_species = 1;
  std::vector<Reaction> reactions{};
  RateFunction rates{};  ///< Empty unless the policy has rate laws of its own.
};

struct ErasedElectrode {
  std::function<LogRate(const StepKinetics&)> rate_law{};
};

/// A user's own laws for the surface. Either may be empty.
struct ErasedLaws {
  std::function<double(std::size_t, std::span<const double>)> isotherm{};
  std::function<double(const SurfaceStep&, const SurfaceState&)> rate_factor{};
};

using ErasedSurface = SurfaceChemistry<ErasedElectrode, ErasedLaws>;

template <class Profile>
ErasedProfile erase_profile([[maybe_unused]] const Profile& profile) {
  ErasedProfile erased;
  if constexpr (!std::same_as<Profile, OnePhase>) {
    if constexpr (requires { profile.validate(); }) profile.validate();
    if constexpr (requires { profile.kinks(); }) erased.kinks = profile.kinks();
    erased.oil_fraction = profile;
  }
  return erased;
}

template <class Homogeneous>
ErasedHomogeneous erase_homogeneous(const Homogeneous& policy) {
  ErasedHomogeneous erased{Homogeneous::coupled_species};
  if constexpr (ListsReactions<Homogeneous>) {
    const std::span<const Reaction> reactions = policy.reactions;
    erased.reactions.assign(reactions.begin(), reactions.end());
  }
  if constexpr (GivesRates<Homogeneous>) {
    erased.rates = [policy](Phase phase, std::span<const double> concentration, std::span<double> rate) {
      policy.rates(phase, concentration, rate);
    };
  }
  return erased;
}

template <class Electrode>
ErasedElectrode erase_electrode(const Electrode& electrode) {
  // A rate law may refer to the policy that made it, so the policy lives as long as they do.
  return {[kept = std::make_shared<const Electrode>(electrode)](const StepKinetics& step) -> LogRate {
    return [kept, law = kept->rate_law(step)](double eta) -> double { return law(eta); };
  }};
}

template <class Laws>
ErasedLaws erase_laws([[maybe_unused]] const Laws& laws) {
  constexpr bool has_isotherm = requires(std::span<const double> coverage) {
    laws.log_activity_coefficient(std::size_t{0}, coverage);
  };
  constexpr bool has_rate = requires(const SurfaceStep& step, const SurfaceState& state) {
    laws.rate_factor(step, state);
  };
  static_assert(
      has_isotherm || has_rate || std::same_as<Laws, StandardLaws>,
      "surface laws need log_activity_coefficient(adsorbed, coverage) const or rate_factor(step, state) const");
  ErasedLaws erased;
  if constexpr (has_isotherm) {
    erased.isotherm = [laws](std::size_t species, std::span<const double> coverage) -> double {
      return laws.log_activity_coefficient(species, coverage);
    };
  }
  if constexpr (has_rate) {
    erased.rate_factor = [laws](const SurfaceStep& step, const SurfaceState& state) -> double {
      return laws.rate_factor(step, state);
    };
  }
  return erased;
}

template <class Kinetics, class Laws>
ErasedSurface erase_electrode(const SurfaceChemistry<Kinetics, Laws>& surface) {
  return {surface.sites,
          surface.adsorbed,
          surface.solids,
          surface.adsorptions,
          surface.precipitations,
          surface.reactions,
          erase_electrode(surface.kinetics),
          erase_laws(surface.laws)};
}

}  // namespace emuvolt::detail
