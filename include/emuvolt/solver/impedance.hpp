#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

#include "emuvolt/mechanism/channels.hpp"
#include "emuvolt/solver/radau_tableau.hpp"
#include "emuvolt/solver/shifted_solver.hpp"

namespace emuvolt::detail {

/// All that the electrode needs to know of the solution during a step of one size: how the flux of each channel at
/// each stage moves each channel's reactant and product at each stage.
template <int Stages>
class Impedance {
 public:
  using Values = StageValues<Stages>;

  explicit Impedance(std::size_t channels)
      : channels_(channels), reactant_(channels * channels * Stages), product_(reactant_.size()) {}

  void update(const std::vector<Channel>& channels, const ShiftedSolver& solver, int slot) {
    for (std::size_t affected = 0; affected < channels_; ++affected) {
      for (std::size_t cause = 0; cause < channels_; ++cause) {
        fill(solver, slot, channels[affected].reactant, channels[cause], &reactant_[index(affected, cause, 0)]);
        fill(solver, slot, channels[affected].product, channels[cause], &product_[index(affected, cause, 0)]);
      }
    }
  }

  /// The effect at one stage of the flux at each stage.
  const Values& on_reactant(std::size_t affected, std::size_t cause, int stage) const {
    return reactant_[index(affected, cause, stage)];
  }
  const Values& on_product(std::size_t affected, std::size_t cause, int stage) const {
    return product_[index(affected, cause, stage)];
  }

 private:
  using Tableau = RadauTableau<Stages>;

  std::size_t index(std::size_t affected, std::size_t cause, int stage) const {
    return (affected * channels_ + cause) * Stages + stage;
  }

  /// The rows of from_modes · (the response of each mode) · to_modes.
  static void fill(const ShiftedSolver& solver, int slot, int field, const Channel& cause, Values* rows) {
    const Tableau& tableau = Tableau::get();
    StageMatrix<Stages> scaled;  // Transposed.
    for (int mode = 0; mode < Tableau::modes; ++mode) {
      const Complex response =
          solver.response(slot, mode, field, cause.product) - solver.response(slot, mode, field, cause.reactant);
      for (int j = 0; j < Stages; ++j) {
        if constexpr (Stages == 1) {
          scaled.columns[0][0] = response.real();
        } else {
          const double real = tableau.to_modes(2 * mode, j);
          const double imag = tableau.to_modes(2 * mode + 1, j);
          scaled.columns[2 * mode][j] = response.real() * real - response.imag() * imag;
          scaled.columns[2 * mode + 1][j] = response.real() * imag + response.imag() * real;
        }
      }
    }
    for (int stage = 0; stage < Stages; ++stage) {
      Values shares;
      for (int j = 0; j < Stages; ++j) shares[j] = tableau.from_modes(stage, j);
      rows[stage] = scaled * shares;
    }
  }

  std::size_t channels_;
  std::vector<Values> reactant_;
  std::vector<Values> product_;
};

}  // namespace emuvolt::detail
