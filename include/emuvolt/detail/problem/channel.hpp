#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/detail/problem/policies.hpp"
#include "emuvolt/phase.hpp"

namespace emuvolt::detail {

/// What one turnover of a channel, per area, adds to a port.
struct Yield {
  int port;
  double amount;
};

/// One step at the electrode, in one phase: an electron transfer, adsorption, precipitation or surface reaction.
///
/// It acts on ports: each field's concentration at the electrode, then each surface species' amount, then the share of
/// free sites. Its flux is k_f (Π left − exp(−drive) Π right), over the ports' activities. Whatever is constant in the
/// law, such as buffered species and standard states, is in `log_factor` and `log_ratio`.
struct Channel {
  std::string key{};  ///< Of its step, such as `adsorption.2`.
  std::string equation{};
  std::optional<Phase> phase{};  ///< Empty for a step of the surface alone.

  std::vector<int> left{};      ///< A port for each molecule.
  std::vector<int> right{};     ///< Empty if it is irreversible.
  std::vector<int> causes{};    ///< The distinct ports on which its rate depends.
  std::vector<Yield> yields{};  ///< One for each port in its equation.

  int released_electrons = 0;
  double formal_potential = 0;  ///< NaN until a cycle has fixed it.
  double eta_per_volt = 0;
  double amperes_per_flux = 0;  ///< A step without electrons is measured as if it had one.
  LogRate log_rate_constant{};  ///< Of η.
  double log_factor = 0;
  double log_ratio = 0;  ///< NaN until a cycle has fixed it.

  double eta(double potential) const { return eta_per_volt * (potential - formal_potential); }
  double drive(double potential) const { return eta(potential) + log_ratio; }
  bool at_equilibrium() const { return log_rate_constant(0) == infinite; }

  /// Where its two sides have equal activities.
  double apparent_potential() const { return formal_potential - log_ratio / eta_per_volt; }

  /// As a vector over all ports.
  std::vector<double> change(std::size_t ports) const {
    std::vector<double> molecules(ports);
    for (const int port : left) molecules[port] -= 1;
    for (const int port : right) molecules[port] += 1;
    return molecules;
  }
};

/// A channel whose flux moves a field at the electrode, on which some rate depends.
///
/// The electrode consists of rings, each with its own fluxes and ports. Only a disk has more than one.
struct Link {
  int ring;
  int field;
  int source_ring;
  int channel;
  int effect;  ///< The field, counted over all rings.
  int cause;   ///< The channel, likewise.
};

}  // namespace emuvolt::detail
