#pragma once

#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

/// Odeint's rosenbrock4 behind plain types, so that C++20 code can use it.
struct Rosenbrock {
  using state_type = std::vector<double>;
  using matrix_type = std::function<double&(std::size_t, std::size_t)>;
  using Derivative = std::function<void(const state_type&, state_type&, double)>;
  using Jacobian = std::function<void(const state_type&, matrix_type&, double, state_type&)>;

  static constexpr int stepper_order = 4;

  static void do_step(const std::pair<Derivative, Jacobian>& system, state_type& state, double time, double dt);
};
