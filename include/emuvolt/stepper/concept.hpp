#pragma once

#include <Eigen/Core>

#include <concepts>

#include "emuvolt/profile/concept.hpp"
#include "emuvolt/stepper/discrete_system.hpp"

namespace emuvolt {

/// How time advances: a one-step method of a stated order on a DiscreteSystem.
///
///     struct BackwardEuler {
///       static constexpr int order = 1;
///       void step(auto& system, Eigen::VectorXd& state, double time, double dt) {
///         system.step_implicit(state, time, dt);
///       }
///     };
///
/// Each run works on copies of the stepper, so it may keep scratch space, but no history: the simulator chooses the
/// steps, by comparing one with two halves, and stops at every sample.
template <class T>
concept StepperPolicy = std::copy_constructible<T> &&
    requires(T& stepper, DiscreteSystem<Eigen::Dynamic>& system, Eigen::VectorXd& state) {
  { T::order } -> std::convertible_to<int>;
  stepper.step(system, state, 0.0, 1.0);
};

}  // namespace emuvolt
