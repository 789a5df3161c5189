#pragma once

#include <cstddef>
#include <vector>

#include "emuvolt/detail/medium/factor_rounding.hpp"
#include "emuvolt/detail/medium/mesh_iteration.hpp"
#include "emuvolt/detail/seam/medium_stages.hpp"

namespace emuvolt::detail {

/// The medium as the concentrations at every node.
///
/// With linear chemistry a step is one sweep toward the electrode, and one sweep back, which is put off until the step
/// is accepted. Otherwise it is a MeshIteration.
template <int Stages>
class MeshStages final : public MediumStages<Stages> {
 public:
  using Values = StageValues<Stages>;
  using Fluxes = std::vector<Values>;

  MeshStages(const Equations& equations, SolverFactory make_solver, int kept_step_sizes = step_sizes_of_jumps,
             bool wants_followers = true)
      : equations_(equations),
        linear_(equations.problem().chemistry.linear()),
        system_(equations, equations.problem().leaders, make_solver, kept_step_sizes),
        rounding_(equations),
        modes_(equations),
        iteration_(equations, system_, modes_, make_solver, wants_followers),
        resting_(equations.surface_fields()),
        rates_(equations.concentrations()),
        scratch_(rates_.size()) {}

  bool begin_step(const double* state, double step, bool after_jump, double tolerance) override {
    const bool needs_residuals =
        rounding_(step) > tolerated_rounding * tolerance || equations_.problem().chemistry.custom.function;
    iterated_ = !linear_ || needs_residuals;
    if (linear_) system_.select(step);
    if (iterated_) iteration_.begin_step(state, step, after_jump, needs_residuals);
    return !iterated_;
  }

  SurfaceView<Stages> respond(const double* state, bool linearise) override {
    if (linearise && !linear_) iteration_.linearise_at_stages();
    if (iterated_) {
      iteration_.load_correction();
    } else {
      equations_.residual(equations_.space(), state, rates_.data(), scratch_);
      modes_.load_constant(rates_);
    }
    modes_.eliminate(system_);
    PaddedIndex{equations_.rings(), equations_.fields()}.each([&](int ring, int index, int /*padded*/) {
      const Values change = modes_.in_stages(ring, index);
      resting_[index] = iterated_ ? iteration_.stages(index) + change : state[index] + change;
    });
    return {resting_.data(), &system_.response(), linearise};
  }

  double correct(const Fluxes& fluxes) override { return iteration_.correct(fluxes); }
  double fastest_growth(const double* state) const override { return iteration_.fastest_growth(state); }

  void accept(const Fluxes& fluxes, double* state) override {
    if (iterated_) return iteration_.accept(state);
    modes_.substitute(system_, fluxes);
    modes_.add_to(Values::unit(Stages - 1), state);
  }

  void fill_concentrations(const Fluxes& /*fluxes*/, double fraction, double* state) const override {
    if (fraction == 1) return;
    const Values shares = RadauTableau<Stages>::get().interpolation(fraction) - Values::unit(Stages - 1);
    if (iterated_) return iteration_.add_to(shares, state);
    modes_.add_to(shares, state);
  }

  std::size_t factorizations() const override { return system_.count(); }

 private:
  /// Of the iteration's tolerance. A factorization with more rounding than this is corrected by its true residuals.
  static constexpr double tolerated_rounding = 0.01;

  const Equations& equations_;
  bool linear_;
  Factorizations<Stages> system_;
  FactorRounding rounding_;
  ModeVector<Stages> modes_;
  MeshIteration<Stages> iteration_;
  bool iterated_ = false;
  std::vector<Values> resting_;
  std::vector<double> rates_;
  std::vector<double> scratch_;
};

}  // namespace emuvolt::detail
