#pragma once

#include <concepts>
#include <type_traits>

#include "emuvolt/profile/one_phase.hpp"

namespace emuvolt {

/// What the medium is: OnePhase, or any callable that gives the oil fraction, from 0 to 1, at a distance in metres.
///
///     auto film = [](double x) { return 0.02 + 0.8 * std::exp(-x / 3e-6); };
///
/// Its value at 1 m is the bulk's. The mesh finds steep parts by sampling, which can miss a layer that is thinner than
/// a tenth of its distance from the electrode and has the same medium on both sides. Two members are optional:
/// `std::vector<double> kinks() const` lists distances that the mesh must hit, and `void validate() const` throws
/// ParameterError.
template <class T>
concept ProfilePolicy = std::same_as<T, OnePhase> ||
    (std::copy_constructible<T>&& std::is_invocable_r_v<double, const T&, double>);

}  // namespace emuvolt
