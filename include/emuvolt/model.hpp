#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/cell.hpp"
#include "emuvolt/phase.hpp"

namespace emuvolt {

/// The most species a model may have.
inline constexpr std::size_t max_species = 64;

/// The most electron transfers a model may have.
inline constexpr std::size_t max_electron_transfers = 64;

/// What drives diffusion in a phase whose volume fraction is p(x). The laws agree in a uniform medium.
enum class Transport {
  paper,            ///< Flux = −D p ∂S/∂x, as published.
  volume_averaged,  ///< Flux = −D p² ∂(S/p)/∂x, whose rest state is a true equilibrium.
};

/// The two liquids. A one-phase solution needs none of this.
struct Emulsion {
  double oil_molarity = required;          ///< Of the pure oil, in mol/m³, positive.
  double water_molarity = required;        ///< Of the pure water phase, in mol/m³, positive.
  Transport transport = Transport::paper;  ///< The transport law.
};

/// A dissolved substance.
///
/// In an emulsion it enters the oil at the net rate `to_oil · oil_molarity · o · S_water − to_water · water_molarity ·
/// w · S_oil`. Species linked by electron transfers share their thermodynamics: one of them gives both constants, and
/// each of the others needs only one.
struct Species {
  std::string name{};                ///< As equations spell it: no spaces, not starting with a digit, not `e`.
  double concentration = 0;          ///< Bulk total over both phases, in mol/m³, not negative.
  PerPhase diffusion{};              ///< m²/s, positive.
  std::optional<double> to_oil{};    ///< m³/(mol s), not negative.
  std::optional<double> to_water{};  ///< m³/(mol s), not negative.
};

/// A step at the electrode. It runs in both phases of an emulsion.
struct ElectronTransfer {
  std::string equation{};                    ///< `A + e = B` or `A = B + 2 e`: one species a side, 1 to 8 electrons.
  PerPhase formal_potential{};               ///< V.
  PerPhase rate_constant{infinite};          ///< k0 in m/s, not negative. Infinite is a Nernstian step.
  PerPhase alpha{0.5};                       ///< Of the direction as written, from 0 to 1.
  PerPhase reorganization_energy{infinite};  ///< J per molecule, positive. If finite, Marcus–Hush–Chidsey kinetics.
};

/// What is simulated, apart from what the policies hold. It mirrors a case file.
struct Model {
  double temperature = 298.15;                         ///< K, positive.
  Cell cell{};                                         ///< The electrode and its circuit.
  Emulsion emulsion{};                                 ///< Unused in one phase.
  std::vector<Species> species{};                      ///< 1 to #max_species of them.
  std::vector<ElectronTransfer> electron_transfers{};  ///< Up to #max_electron_transfers of them.
};

}  // namespace emuvolt
