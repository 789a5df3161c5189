// A homogeneous policy with its own rate law: an enzyme turns a mediator's product back, as in a biosensor.
#include <cmath>
#include <emuvolt/emuvolt.hpp>
#include <iostream>
#include <span>

using namespace emuvolt;
using namespace emuvolt::literals;

struct MichaelisMenten {
  static constexpr int coupled_species = 2;
  double fastest;
  double half_saturation;

  void rates(Phase /*phase*/, std::span<const double> concentration, std::span<double> rate) const {
    rate[0] = fastest * concentration[1] / (half_saturation + concentration[1]);
    rate[1] = -rate[0];
  }
};

int main() {
  const double diffusion = 1e-5_cm2_per_s;
  const Model model{.cell = {.area = 1_mm2},
                    .species = {{"R", 1_mM, {diffusion}}, {"O", 0, {diffusion}}},
                    .electron_transfers = {{"R = O + e", {0_V}}}};
  const MichaelisMenten enzyme{.fastest = 50_mM / 1_s, .half_saturation = 0.5_mM};
  const Result result = Simulator{model, OnePhase{}, enzyme}.run(Steps{.steps = {{0.5_V, 1_s}}, .sample_every = 10_ms});

  // The steady flux is the root of 2 D times the integral of the rate law.
  const double integral = enzyme.fastest * (1_mM - enzyme.half_saturation * std::log1p(1_mM / enzyme.half_saturation));
  const double plateau = faraday_constant * model.cell.area * std::sqrt(2 * diffusion * integral);
  std::cout << "plateau: " << result.current.back() << " A, in theory " << plateau << " A\n";
  return std::abs(result.current.back() / plateau - 1) < 2e-4 ? 0 : 1;
}
