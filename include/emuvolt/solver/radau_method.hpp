#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "emuvolt/solver/method.hpp"
#include "emuvolt/solver/step_polynomial.hpp"

namespace emuvolt::detail {

/// Radau IIA, with the currents within a step and their error taken from its stages.
template <int Stages>
class RadauMethod final : public Method {
 public:
  RadauMethod(const Equations& equations, SolverFactory make_solver, const StepPlan& plan)
      : equations_(equations),
        solver_(equations, make_solver, plan.goal.jumps ? step_sizes_of_jumps : step_sizes_of_sweeps),
        currents_(equations.channel_count() + 1) {}

  int error_order() const override { return Stages; }
  bool interpolates() const override { return true; }

  Trial attempt(const State& state, double time, double step, const IterationGoal& goal) override {
    if (!solver_.solve(state, time, step, goal)) return {};
    Trial trial{.converged = true,
                .current = std::abs(solver_.cell_current().last()),
                .noise = solver_.noise(),
                .iterations = solver_.iterations()};
    for (int index = 0; index <= equations_.channel_count(); ++index) {
      const StageValues<Stages> values =
          index < equations_.channel_count() ? solver_.channel_current(index) : solver_.cell_current();
      const double error = equations_.after_jump(time)
                               ? currents_[index].fit(values)
                               : currents_[index].fit(state[equations_.current_index(index)], values);
      trial.error = std::max(trial.error, error);
    }
    return trial;
  }

  void accept(State& state) override { solver_.accept(state); }

  void currents(double fraction, std::span<double> out) const override {
    for (std::size_t index = 0; index < out.size(); ++index) out[index] = currents_[index](fraction);
  }

  void rewind_concentrations(double fraction, State& state) const override { solver_.rewind(fraction, state.data()); }
  std::size_t factorizations() const override { return solver_.factorizations(); }

 private:
  const Equations& equations_;
  StageSolver<Stages> solver_;
  std::vector<StepPolynomial<Stages>> currents_;
};

}  // namespace emuvolt::detail
