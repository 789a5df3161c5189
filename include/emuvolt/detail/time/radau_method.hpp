#pragma once

#include <cmath>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "emuvolt/detail/medium/mesh_stages.hpp"
#include "emuvolt/detail/medium/relaxation_stages.hpp"
#include "emuvolt/detail/time/implicit_step.hpp"
#include "emuvolt/detail/time/method.hpp"
#include "emuvolt/detail/time/step_polynomial.hpp"

namespace emuvolt::detail {

/// Radau IIA, with the signals within a step and their error taken from its stages.
template <int Stages>
class RadauMethod final : public Method {
 public:
  RadauMethod(const Equations& equations, const Circuit& circuit, SolverFactory make_solver, const StepPlan& plan)
      : circuit_(circuit),
        layout_(equations.layout()),
        step_(equations, circuit, make_medium(equations, make_solver, plan)),
        signals_(layout_.signals()) {}

  int error_order() const override { return Stages; }
  bool interpolates() const override { return true; }

  Trial attempt(const State& state, double time, double step, const IterationGoal& goal) override {
    if (outruns_growth(state, step, goal)) return {Verdict::diverged};
    Trial trial{step_.solve(state.data(), time, step, goal)};
    if (!trial.solved()) return trial;
    trial.noise = step_.electrode().noise();
    trial.iterations = step_.iterations();
    for (int index = 0; index < layout_.signals(); ++index) {
      const StageValues<Stages> values = step_.electrode().signal(index);
      const double error = circuit_.after_jump(time) ? signals_[index].fit(values)
                                                     : signals_[index].fit(state[layout_.signal(index)], values);
      trial.add(circuit_, layout_, index, error, std::abs(values.last()));
    }
    return trial;
  }

  void accept(State& state) override { step_.accept(state.data()); }

  void sample(int signal, std::span<const double> fractions, double* out) const override {
    signals_[signal].evaluate(fractions, out);
  }

  void fill_concentrations(double fraction, State& state) const override {
    step_.fill_concentrations(fraction, state.data());
  }

  std::size_t factorizations() const override { return step_.factorizations(); }

 private:
  /// A long step damps what ought to grow from a trace. No current shows that until it is too late.
  bool outruns_growth(const State& state, double step, const IterationGoal& goal) const {
    const double e_folds = step * step_.fastest_growth(state.data());
    return e_folds > 0 && e_folds > Stages * std::pow(goal.tolerance, 0.5 / Stages);
  }

  static std::unique_ptr<MediumStages<Stages>> make_medium(const Equations& equations, SolverFactory make_solver,
                                                           const StepPlan& plan) {
    const int kept = plan.goal.jumps ? step_sizes_of_jumps : step_sizes_of_sweeps;
    using Owner = std::unique_ptr<MediumStages<Stages>>;
    if (!plan.goal.relaxations)
      return Owner(new MeshStages<Stages>(equations, make_solver, kept, plan.gives_concentrations));
    return Owner(
        new RelaxationStages<Stages>(equations, make_solver, *plan.goal.relaxations, kept, plan.gives_concentrations));
  }

  const Circuit& circuit_;
  const StateLayout& layout_;
  ImplicitStep<Stages> step_;
  std::vector<StepPolynomial<Stages>> signals_;
};

template <int Stages>
std::unique_ptr<Method> make_radau_method(const Engine& engine, const Equations& equations, const Circuit& circuit,
                                          const StepPlan& plan) {
  return std::make_unique<RadauMethod<Stages>>(equations, circuit, engine.make_solver, plan);
}

}  // namespace emuvolt::detail
