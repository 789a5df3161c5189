// Succeeds if a reversible wave peaks at the exact χ.
#include <cmath>
#include <emuvolt/emuvolt.hpp>
#include <iostream>

int main() {
  using namespace emuvolt;
  using namespace emuvolt::literals;
  const Model model{.cell = {.area = 1_cm2},
                    .species = {{.name = "A", .concentration = 1_mM, .diffusion = {1e-5_cm2_per_s}},
                                {.name = "B", .diffusion = {1e-5_cm2_per_s}}},
                    .electron_transfers = {{.equation = "A = B + e", .formal_potential = {0_V}}}};
  const Result result = Simulator{model}.run(Cyclic{.start = -0.4_V, .vertices = {0.3_V}, .scan_rate = 1_V_per_s});

  double peak = 0;
  for (const double chi : result.chi) peak = std::fmax(peak, chi);
  std::cout << "peak chi " << peak << '\n';
  return std::abs(peak / 0.4462947 - 1) < 2e-4 ? 0 : 1;
}
