#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "emuvolt/solver/method.hpp"

namespace emuvolt::detail {

/// Radau IIA with each current as a polynomial through its values at the stages and at the start of the step.
///
/// The term that the earliest of these points adds is the error estimate: it measures both how well the polynomial
/// follows the current and how well the stages agree with the step before.
template <int Stages>
class RadauMethod final : public Method {
 public:
  RadauMethod(const Equations& equations, SolverFactory make_solver)
      : equations_(equations), solver_(equations, make_solver), polynomials_(equations.channel_count() + 1) {
    for (int i = 0; i < Stages; ++i) points_[i] = RadauTableau<Stages>::get().nodes[Stages - 1 - i];
  }

  int error_order() const override { return Stages; }
  bool interpolates() const override { return true; }

  Trial attempt(const State& state, double time, double step, const IterationGoal& goal) override {
    if (!solver_.solve(state, time, step, goal)) return {};
    const int degree = equations_.after_jump(time) ? Stages - 1 : Stages;
    double last_basis = 1;
    for (int i = 0; i < degree; ++i) last_basis *= points_[degree] - points_[i];

    Trial trial{.converged = true,
                .current = std::abs(solver_.cell_current()[Stages - 1]),
                .noise = solver_.noise(),
                .iterations = solver_.iterations()};
    for (int index = 0; index <= equations_.channel_count(); ++index) {
      const bool cell = index == equations_.channel_count();
      polynomials_[index] = newton_form(cell ? solver_.cell_current() : solver_.channel_current(index),
                                        state[equations_.current_index(index)], degree);
      trial.error = std::max(trial.error, std::abs(polynomials_[index][degree] * last_basis));
    }
    return trial;
  }

  void accept(State& state) override { solver_.accept(state); }

  void currents(double fraction, std::span<double> out) const override {
    for (std::size_t index = 0; index < out.size(); ++index) {
      double value = polynomials_[index][Stages];
#pragma GCC unroll 8
      for (int i = Stages - 1; i >= 0; --i) value = value * (fraction - points_[i]) + polynomials_[index][i];
      out[index] = value;
    }
  }

  void rewind_concentrations(double fraction, State& state) const override { solver_.rewind(fraction, state.data()); }
  std::size_t factorizations() const override { return solver_.factorizations(); }

 private:
  using Polynomial = std::array<double, Stages + 1>;

  /// Divided differences, from the end of the step backward.
  Polynomial newton_form(const StageValues<Stages>& at_stages, double at_start, int degree) const {
    Polynomial coefficients{};
    for (int i = 0; i <= degree; ++i) coefficients[i] = i < Stages ? at_stages[Stages - 1 - i] : at_start;
    for (int level = 1; level <= degree; ++level) {
      for (int i = degree; i >= level; --i)
        coefficients[i] = (coefficients[i] - coefficients[i - 1]) / (points_[i] - points_[i - level]);
    }
    return coefficients;
  }

  const Equations& equations_;
  StageSolver<Stages> solver_;
  Polynomial points_{};
  std::vector<Polynomial> polynomials_;
};

}  // namespace emuvolt::detail
