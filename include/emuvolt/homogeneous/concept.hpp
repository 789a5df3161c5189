#pragma once

#include <concepts>
#include <span>

#include "emuvolt/phase.hpp"
#include "emuvolt/reaction.hpp"

namespace emuvolt {
namespace detail {

// The two kinds of homogeneous policy.

template <class T>
concept ListsReactions = requires(const T& policy) {
  { policy.reactions } -> std::convertible_to<std::span<const Reaction>>;
};

template <class T>
concept GivesRates = requires(const T& policy, std::span<const double> concentration, std::span<double> rate) {
  policy.rates(Phase::water, concentration, rate);
};

}  // namespace detail

/// What happens in the medium, beside the phase transfer that every emulsion has.
///
/// `coupled_species` is the most species that the chemistry ties together, or `Eigen::Dynamic`; the solver's block size
/// follows from it. A policy either lists mass-action `reactions`, or has rate laws of its own, which tie all species:
///
///     struct Enzyme {
///       static constexpr int coupled_species = 2;
///       void rates(Phase, std::span<const double> concentration, std::span<double> rate) const {
///         rate[0] = 5.0 * concentration[1] / (0.2 + concentration[1]);
///         rate[1] = -rate[0];
///       }
///     };
///
/// Both spans follow the order of Model::species. Concentrations are those inside the phase, in mol/m³; rates are in
/// mol/(m³ s) and start at zero.
template <class T>
concept HomogeneousPolicy = std::copy_constructible<T> &&
    (detail::ListsReactions<T> || detail::GivesRates<T>)&&requires {
  { T::coupled_species } -> std::convertible_to<int>;
};

}  // namespace emuvolt
