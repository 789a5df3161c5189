#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <memory>
#include <string>
#include <vector>

#include "emuvolt/detail/medium/mesh_stages.hpp"
#include "emuvolt/detail/time/implicit_step.hpp"

namespace emuvolt::detail {

/// What a DiscreteSystem does, whatever its block size and on plain arrays. That class describes the members.
class SteppedSystem {
 public:
  SteppedSystem(const Equations& equations, const Circuit& circuit, bool fixed_steps)
      : equations_(equations),
        circuit_(circuit),
        layout_(equations.layout()),
        fixed_steps_(fixed_steps),
        rate_(layout_.size()),
        scratch_(equations.concentrations()) {}

  void begin_attempt(const IterationGoal& goal) {
    goal_ = goal;
    failure_ = Verdict::diverged;
  }
  Verdict failure() const { return failure_; }
  std::size_t factorizations() const { return factorizations_; }
  bool damps_corners() const { return !fixed_steps_; }

  void step_explicit(double* state, double time, double dt) {
    find_rates(state, time, rate_.data());
    for (int i = 0; i < layout_.size(); ++i) state[i] += dt * rate_[i];
  }

  template <int Stages>
  void step_radau(SolverFactory make_solver, double* state, double time, double dt) {
    using Step = ImplicitStep<Stages>;
    if (!steps_[Stages])
      steps_[Stages] =
          std::make_shared<Step>(equations_, circuit_, std::make_unique<MeshStages<Stages>>(equations_, make_solver));
    Step& step = *static_cast<Step*>(steps_[Stages].get());
    const std::size_t before = step.factorizations();
    const Verdict verdict = step.solve(state, time, dt, goal_);
    if (verdict == Verdict::solved) {
      step.accept(state);
    } else {
      failure_ = std::max(failure_, verdict);
      std::fill_n(state, layout_.size(), std::numeric_limits<double>::quiet_NaN());
    }
    factorizations_ += step.factorizations() - before;
  }

  void find_rates(const double* state, double time, double* rate) {
    std::fill_n(rate, layout_.size(), 0.0);
    equations_.residual(equations_.space(), state, rate, scratch_);
    for (int ring = 0; ring < layout_.rings; ++ring) add_fluxes(ring, state, rate);
    layout_.average(rate);
    for (int channel = 0; channel < layout_.channels; ++channel)
      rate[layout_.charge(channel)] = state[layout_.current(channel)];
    for (int node = 0, i = 0; node < equations_.nodes(); ++node) {
      const double mass = equations_.space().mass[node];
      const double inverse_mass = mass > 0 ? 1 / mass : 0;
      for (int field = 0; field < equations_.fields(); ++field) rate[i++] *= inverse_mass;
    }
    if (circuit_.inertia() == 0) return;
    const double imbalance =
        circuit_.imbalance(state[layout_.circuit()], faradaic_current(state), circuit_.segment().slope(time), 0.0);
    rate[layout_.circuit()] = -imbalance / circuit_.inertia();
  }

  void update_currents(double* state, double time) const {
    const Problem& problem = equations_.problem();
    if (circuit_.has_equation() && problem.cell.capacitance == 0)
      refuse_constraint("electrode.capacitance", "0", "a capacitance beside a resistance or an imposed current");
    if (equations_.space().mass[0] == 0) refuse_constraint("numerics.method", "paper", "the default mesh");

    const double potential = circuit_.potential(circuit_.segment().potential(time), state[layout_.circuit()]);
    for (const Channel& channel : problem.channels) {
      if (channel.at_equilibrium()) refuse_constraint(channel.key + ".rate_constant", "inf", "a finite rate constant");
    }
    for (int ring = 0; ring < layout_.rings; ++ring) {
      const std::vector<double> fluxes =
          fluxes_at(problem, potential, ports_of(problem, layout_, state, ring), [](int /*port*/) { return 0.0; });
      for (int channel = 0; channel < layout_.channels; ++channel)
        state[layout_.ring_current(ring, channel)] = problem.channels[channel].amperes_per_flux * fluxes[channel];
    }
    layout_.average(state);
    if (!circuit_.has_equation()) state[layout_.circuit()] = faradaic_current(state);
  }

  double difference_step(const double* state, std::ptrdiff_t index) const {
    if (index == layout_.circuit() && circuit_.has_equation()) return 1e-6 / std::abs(circuit_.potential_per_unknown());
    return 1e-5 *
           (std::abs(state[index]) + (index >= layout_.amount(0) ? 1 : equations_.problem().least_concentration()));
  }

 private:
  [[noreturn]] static void refuse_constraint(const std::string& name, const char* value, const std::string& need) {
    throw ParameterError(name, value, "this stepper solves only differential equations, so it needs " + need);
  }

  double faradaic_current(const double* state) const {
    double sum = 0;
    for (int channel = 0; channel < layout_.transfers; ++channel) sum += state[layout_.current(channel)];
    return sum;
  }

  void add_fluxes(int ring, const double* state, double* rate) const {
    const int fields = equations_.fields();
    for (int index = 0; const Channel& channel : equations_.channels()) {
      const double flux = state[layout_.ring_current(ring, index++)] / channel.amperes_per_flux;
      for (const Yield& yield : channel.yields) {
        if (yield.port < fields) {
          rate[ring * fields + yield.port] += layout_.ring_shares[ring] * yield.amount * flux;
        } else {
          rate[layout_.ring_amount(ring, yield.port - fields)] += yield.amount * flux;
        }
      }
    }
  }

  const Equations& equations_;
  const Circuit& circuit_;
  const StateLayout& layout_;
  bool fixed_steps_;
  IterationGoal goal_;
  Verdict failure_ = Verdict::diverged;
  std::vector<double> rate_;
  std::vector<double> scratch_;
  std::array<std::shared_ptr<void>, 9> steps_;  // By number of stages; each is compiled only if a stepper uses it.
  std::size_t factorizations_ = 0;
};

template <int Stages>
void step_radau(SteppedSystem& system, SolverFactory make_solver, double* state, double time, double dt) {
  system.step_radau<Stages>(make_solver, state, time, dt);
}

}  // namespace emuvolt::detail
