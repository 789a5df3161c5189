#pragma once

#include <Eigen/Core>

#include <cstddef>
#include <memory>

#include "emuvolt/detail/medium/lane_solver.hpp"
#include "emuvolt/detail/platform.hpp"
#include "emuvolt/detail/time/engine.hpp"

namespace emuvolt {
namespace detail {

// The members of a SteppedSystem, for those who see only its name.
template <int Stages>
void step_radau(SteppedSystem& system, SolverFactory make_solver, double* state, double time, double dt);
EMUVOLT_API void step_explicit(SteppedSystem& system, double* state, double time, double dt);
EMUVOLT_API bool damps_corners(const SteppedSystem& system);
EMUVOLT_API void find_rates(SteppedSystem& system, const double* state, double time, double* rate);
EMUVOLT_API void update_currents(const SteppedSystem& system, double* state, double time);
EMUVOLT_API double difference_step(const SteppedSystem& system, const double* state, std::ptrdiff_t index);

/// The method that runs Engine::step on a SteppedSystem.
EMUVOLT_API std::unique_ptr<Method> make_stepper_method(const Engine& engine, const Equations& equations,
                                                        const Circuit& circuit, const StepPlan& plan);

}  // namespace detail

/// The problem on a mesh, as a stepper sees it: dy/dt = f(t, y).
///
/// The state y holds the concentrations, the currents, the charges and the surface's amounts; a stepper may form linear
/// combinations of states. Times are in seconds since the program's last corner or jump, and no step crosses the next
/// one. An implicit step that does not converge leaves NaN in the state, and the caller then tries a shorter one.
template <int BlockSize>
class DiscreteSystem {
 public:
  /// @cond
  explicit DiscreteSystem(detail::SteppedSystem& system) : system_(system) {}
  /// @endcond

  /// Forward Euler from `time`, with the currents that the state holds.
  void step_explicit(auto& state, double time, double dt) { detail::step_explicit(system_, state.data(), time, dt); }

  /// Backward Euler from `time` to `time + dt`. With linear chemistry each `dt` is factored only once.
  void step_implicit(auto& state, double time, double dt) { step_radau<1>(state, time, dt); }

  /// Radau IIA collocation from `time` to `time + dt`, with 1, 2, 4, 6 or 8 stages.
  template <int Stages>
  void step_radau(auto& state, double time, double dt) {
    static_assert(Stages == 1 || (Stages % 2 == 0 && Stages >= 2 && Stages <= 8),
                  "Radau IIA has 1, 2, 4, 6 or 8 stages");
    detail::step_radau<Stages>(system_, detail::make_lane_solver<BlockSize, (Stages > 1)>, state.data(), time, dt);
  }

  /// Whether a step from `time` starts at a corner, where a stepper that is not L-stable should damp. Never so on the
  /// paper's grid, whose scheme does not.
  bool at_corner(double time) const { return time == 0 && detail::damps_corners(system_); }

  /// f(t, y), with the currents that the state holds.
  void rate_of_change(const Eigen::VectorXd& state, double time, Eigen::VectorXd& rate) {
    rate.resize(state.size());
    detail::find_rates(system_, state.data(), time, rate.data());
  }

  /// Sets the state's currents from its surface concentrations by the rate laws, for steppers that only evaluate f.
  /// Throws ParameterError where the system is not an ordinary differential equation: with a step at equilibrium, a
  /// resistance or an imposed current without a capacitance, or the paper's grid.
  void update_currents(Eigen::VectorXd& state, double time) const {
    detail::update_currents(system_, state.data(), time);
  }

  /// A change of one entry of the state that suits a finite difference of f.
  double difference_step(const Eigen::VectorXd& state, Eigen::Index index) const {
    return detail::difference_step(system_, state.data(), index);
  }

 private:
  detail::SteppedSystem& system_;
};

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/stepper/discrete_system.ipp"
#endif
