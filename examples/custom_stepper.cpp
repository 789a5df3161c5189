// A stepper policy: backward Euler, extrapolated to second order. The simulator adds the error control.
#include <cmath>
#include <emuvolt/emuvolt.hpp>
#include <iostream>

using namespace emuvolt;
using namespace emuvolt::literals;

struct ExtrapolatedEuler {
  static constexpr int order = 2;
  Eigen::VectorXd whole{};

  void step(auto& system, Eigen::VectorXd& state, double time, double dt) {
    whole = state;
    system.step_implicit(whole, time, dt);
    system.step_implicit(state, time, dt / 2);
    system.step_implicit(state, time + dt / 2, dt / 2);
    state = 2 * state - whole;
  }
};

int main() {
  const Model model{.cell = {.area = 1_mm2},
                    .species = {{"A", 1_mM, {1e-5_cm2_per_s}}, {"B", 0, {1e-5_cm2_per_s}}},
                    .electron_transfers = {{"A = B + e", {0_V}}}};
  const Simulator simulator{model, OnePhase{}, PhaseTransfer{}, Nernst{}, ExtrapolatedEuler{}};
  const Result result = simulator.run(Cyclic{.start = -0.4_V, .end = 0.1_V, .scan_rate = 0.1_V_per_s});

  const double chi = result.chi[428];  // 28 mV beyond E0, where the reversible wave peaks.
  std::cout << "chi: " << chi << ", in theory 0.4463\n";
  return std::abs(chi - 0.4463) < 1e-4 ? 0 : 1;
}
