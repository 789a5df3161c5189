#pragma once

#include <cstddef>
#include <memory>

#include "emuvolt/detail/time/stepper_method.hpp"
#include "emuvolt/stepper/discrete_system.hpp"

namespace emuvolt::detail {

EMUVOLT_API void step_explicit(SteppedSystem& system, double* state, double time, double dt) {
  system.step_explicit(state, time, dt);
}

EMUVOLT_API bool damps_corners(const SteppedSystem& system) { return system.damps_corners(); }

EMUVOLT_API void find_rates(SteppedSystem& system, const double* state, double time, double* rate) {
  system.find_rates(state, time, rate);
}

EMUVOLT_API void update_currents(const SteppedSystem& system, double* state, double time) {
  system.update_currents(state, time);
}

EMUVOLT_API double difference_step(const SteppedSystem& system, const double* state, std::ptrdiff_t index) {
  return system.difference_step(state, index);
}

EMUVOLT_API std::unique_ptr<Method> make_stepper_method(const Engine& engine, const Equations& equations,
                                                        const Circuit& circuit, const StepPlan& plan) {
  return std::make_unique<StepperMethod>(engine, equations, circuit, plan.fixed_step > 0);
}

}  // namespace emuvolt::detail
