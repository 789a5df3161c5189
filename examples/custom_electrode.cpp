// An electrode policy: Butler–Volmer kinetics in series with a barrier, such as a blocking layer, that caps the rate.
#include <cmath>
#include <emuvolt/emuvolt.hpp>
#include <iostream>

using namespace emuvolt;
using namespace emuvolt::literals;

struct Barrier {
  double permeability;

  auto rate_law(const StepKinetics& step) const {
    return [step, *this](double eta) {
      return -std::log(std::exp(-step.alpha * eta) / step.rate_constant + 1 / permeability);
    };
  }
};

int main() {
  const Model model{.cell = {.area = 1_mm2},
                    .species = {{"A", 1_mM, {1e-5_cm2_per_s}}, {"B", 0, {1e-5_cm2_per_s}}},
                    .electron_transfers = {{"A + e = B", {0_V}, {0.1_cm_per_s}}}};
  const Barrier barrier{.permeability = 1e-7_cm_per_s};
  const Simulator simulator{model, OnePhase{}, PhaseTransfer{}, barrier};
  const Result result = simulator.run(Cyclic{.start = 0.3_V, .end = -0.3_V, .scan_rate = 1_V_per_s});

  // So slow a step depletes nothing, and the wave is a plateau.
  const double plateau = -faraday_constant * model.cell.area * 1_mM * barrier.permeability;
  std::cout << "plateau: " << result.current.back() << " A, in theory " << plateau << " A\n";
  return std::abs(result.current.back() / plateau - 1) < 2e-4 ? 0 : 1;
}
