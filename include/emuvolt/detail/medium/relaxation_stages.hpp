#pragma once

#include <cstddef>
#include <vector>

#include "emuvolt/detail/medium/relaxations.hpp"
#include "emuvolt/detail/medium/step_size_slots.hpp"
#include "emuvolt/detail/seam/medium_stages.hpp"
#include "emuvolt/detail/seam/response.hpp"

namespace emuvolt::detail {

/// The medium as the amplitudes of its Relaxations. A step costs the same on any mesh, and never factors it.
template <int Stages>
class RelaxationStages final : public MediumStages<Stages> {
 public:
  using Values = StageValues<Stages>;
  using Fluxes = std::vector<Values>;

  RelaxationStages(const Equations& equations, SolverFactory make_solver, const RelaxationBand& band,
                   int kept_step_sizes, bool gives_concentrations)
      : equations_(equations),
        tableau_(RadauTableau<Stages>::get()),
        medium_(equations, make_solver, band, gives_concentrations),
        slots_(kept_step_sizes),
        responses_(kept_step_sizes, Response<Stages>(equations.surface_fields(), equations.fluxes())),
        kernels_(2 * medium_.count() * kept_step_sizes),
        amplitudes_(medium_.count() * equations.fluxes()),
        amplitudes_before_(amplitudes_.size()),
        weighted_(medium_.count()),
        resting_(equations.surface_fields()) {}

  bool begin_step(const double* /*state*/, double step, bool /*after_jump*/, double /*tolerance*/) override {
    if (slots_.select(step)) prepare(step);
    return true;
  }

  SurfaceView<Stages> respond(const double* state, bool /*linearise*/) override {
    find_resting(state);
    return {resting_.data(), &responses_[slots_.slot()], true};
  }

  void accept(const Fluxes& fluxes, double* /*state*/) override {
    amplitudes_.swap(amplitudes_before_);
    advance(fluxes, tableau_.mode_shares(Values::unit(Stages - 1)), amplitudes_);
  }

  void fill_concentrations(const Fluxes& fluxes, double fraction, double* state) const override {
    std::vector<double> amplitudes = amplitudes_;
    if (fraction != 1) advance(fluxes, tableau_.mode_shares(tableau_.interpolation(fraction)), amplitudes);
    medium_.add_departure(amplitudes, state);
  }

  std::size_t factorizations() const override { return 1; }

 private:
  /// In modes: what a unit flux adds to each amplitude, 1 / (eigenvalue / step + rate).
  const Values* gains() const { return &kernels_[2 * medium_.count() * slots_.slot()]; }

  /// In modes: how each amplitude changes by itself, over its value at the start.
  const Values* decays() const { return gains() + medium_.count(); }

  void prepare(double step) {
    const Values constant = tableau_.to_modes * Values::all(1);
    Values* kernels = &kernels_[2 * medium_.count() * slots_.slot()];
    for (std::size_t i = 0; i < medium_.count(); ++i) {
      for (int mode = 0; mode < Stages / 2; ++mode) {
        const Complex denominator = tableau_.eigenvalues[mode] + medium_.rates()[i] * step;
        const double scale = step / std::norm(denominator);
        kernels[i][2 * mode] = scale * denominator.real();
        kernels[i][2 * mode + 1] = -scale * denominator.imag();
      }
      kernels[medium_.count() + i] = -medium_.rates()[i] * mode_product(kernels[i], constant);
    }
    for (std::size_t link = 0; link < medium_.links().size(); ++link) {
      const Link& ends = medium_.links()[link];
      responses_[slots_.slot()].set(ends.effect, ends.cause, combine(medium_.residues(link), gains()));
    }
  }

  /// Two sums at a time, so that neither waits for its last addition.
  Values combine(const double* weights, const Values* kernels) const {
    Values even{};
    Values odd{};
    for (std::size_t i = 0; i < medium_.count(); i += 2) {
      even += weights[i] * kernels[i];
      odd += weights[i + 1] * kernels[i + 1];
    }
    return even + odd;
  }

  /// What each field at the surface would be without any flux. The state holds its rest value.
  void find_resting(const double* state) {
    for (int field = 0; field < equations_.surface_fields(); ++field) resting_[field] = Values::all(state[field]);
    const auto& links = medium_.links();
    for (std::size_t first = 0, end = 0; first < links.size(); first = end) {
      const int field = links[first].effect;
      while (end < links.size() && links[end].effect == field) ++end;
      const double departure = weigh_amplitudes(first, end);
      resting_[field] = state[field] + departure + tableau_.from_modes * combine(weighted_.data(), decays());
    }
  }

  /// Leaves what each rate adds to the field of these links, and returns the sum.
  double weigh_amplitudes(std::size_t first_link, std::size_t end_link) {
    using Pair = Lanes<2>;
    const std::size_t count = medium_.count();
    Pair sum = Pair::all(0);
    for (std::size_t i = 0; i < count; i += 2) {
      Pair part = Pair::all(0);
      for (std::size_t link = first_link; link < end_link; ++link) {
        const double* amplitudes = &amplitudes_[medium_.links()[link].cause * count];
        part = plus_product(part, Pair::load(medium_.residues(link) + i), Pair::load(amplitudes + i));
      }
      part.store(&weighted_[i]);
      sum = sum + part;
    }
    return sum.values[0] + sum.values[1];
  }

  /// From the start of the step to the point that the shares of its modes stand for.
  void advance(const Fluxes& fluxes, const Values& shares, std::vector<double>& amplitudes) const {
    const std::size_t count = medium_.count();
    for (std::size_t i = 0; i < count; ++i) {
      const double kept = 1 + (shares * decays()[i]).sum();
      for (std::size_t at = i; at < amplitudes.size(); at += count) amplitudes[at] = kept * amplitudes_before_[at];
    }
    for (int channel = 0; channel < equations_.fluxes(); ++channel) {
      const Values drive = mode_product(shares, mode_conjugate(tableau_.to_modes * fluxes[channel]));
      for (std::size_t i = 0; i < count; ++i) amplitudes[channel * count + i] += (drive * gains()[i]).sum();
    }
  }

  const Equations& equations_;
  const RadauTableau<Stages>& tableau_;
  Relaxations medium_;

  StepSizeSlots slots_;
  std::vector<Response<Stages>> responses_;
  std::vector<Values> kernels_;  ///< By slot: the gains, then the decays.

  std::vector<double> amplitudes_;
  std::vector<double> amplitudes_before_;
  std::vector<double> weighted_;
  std::vector<Values> resting_;
};

}  // namespace emuvolt::detail
