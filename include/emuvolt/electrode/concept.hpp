#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "emuvolt/detail/require.hpp"
#include "emuvolt/phase.hpp"

namespace emuvolt {

/// What the model says of one electron transfer in one phase.
struct StepKinetics {
  std::size_t index = 0;                    ///< Its place in Model::electron_transfers.
  Phase phase = Phase::water;               ///< Water in a one-phase solution.
  double rate_constant = infinite;          ///< k0 in m/s; in 1/s between adsorbed species.
  double alpha = 0.5;                       ///< Of the direction as written.
  double reorganization_energy = infinite;  ///< Λ = λ / k_B T, without dimension.

  /// The dotted path of one of its parameters, for a ParameterError.
  std::string key(std::string_view parameter) const {
    return detail::element_key("electron_transfer", index).append(".").append(parameter);
  }
};

/// What happens at the electrode.
///
/// A step X → Y has the flux k_f X(0) − k_b Y(0), with k_b = k_f exp(−η) and η = z F (E − E0) / RT, where z is +n for
/// an oxidation and −n for a reduction. `rate_law` is asked once for each step and phase, and returns the callable
/// η ↦ ln(k_f in the unit of k0). The logarithm cannot overflow in a wide window; +∞ means Nernstian and −∞ no
/// reaction.
///
///     struct Blocked {
///       double coverage;
///       auto rate_law(const StepKinetics& step) const {
///         return [=, *this](double eta) { return std::log((1 - coverage) * step.rate_constant) + step.alpha * eta; };
///       }
///     };
template <class T>
concept ElectrodePolicy = requires(const T& policy, const StepKinetics& step) {
  { policy.rate_law(step) } -> std::convertible_to<std::function<double(double)>>;
};

}  // namespace emuvolt
