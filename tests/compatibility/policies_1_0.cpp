// Frozen: the least that a policy of each axis needed in release 1.0. Together they are the catalytic plateau.
#include <cmath>
#include <emuvolt/emuvolt.hpp>
#include <span>

struct NoOil {
  double operator()(double /*distance*/) const { return 0; }
};

struct Regeneration {
  static constexpr int coupled_species = Eigen::Dynamic;

  static void rates(emuvolt::Phase /*phase*/, std::span<const double> concentration, std::span<double> rate) {
    rate[0] = 100 * concentration[1];
    rate[1] = -rate[0];
  }
};

struct Tafel {
  static auto rate_law(const emuvolt::StepKinetics& step) {
    return [step](double eta) { return std::log(step.rate_constant) + step.alpha * eta; };
  }
};

struct BackwardEuler {
  static constexpr int order = 1;

  static void step(auto& system, Eigen::VectorXd& state, double time, double dt) {
    system.step_implicit(state, time, dt);
  }
};

int main() {
  const emuvolt::Model model{.cell = {1},
                             .emulsion = {1, 1},
                             .species = {{"A", 1, {1e-8}, 1, 1}, {"B", 0, {1e-8}, 1}},
                             .electron_transfers = {{"A = B + e", {0}, {1}}}};
  const emuvolt::Simulator simulator{model, NoOil{}, Regeneration{}, Tafel{}, BackwardEuler{}};
  const double current =
      simulator.run(emuvolt::Steps{.steps = {{0.5, 1}}, .sample_every = 1}, {.tolerance = 1e-2}).current.back();
  return std::abs(current / (emuvolt::faraday_constant * 1e-3) - 1) < 1e-2 ? 0 : 1;
}
