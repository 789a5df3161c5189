// A profile policy: any callable from distance to oil fraction. This film fades exponentially.
#include <cmath>
#include <emuvolt/emuvolt.hpp>
#include <iostream>

using namespace emuvolt;
using namespace emuvolt::literals;

struct FadingFilm {
  double at_electrode;
  double in_bulk;
  double length;

  double operator()(double distance) const { return std::lerp(in_bulk, at_electrode, std::exp(-distance / length)); }
};

int main() {
  const Model model{
      .cell = {.area = 1_cm2},
      .emulsion = {.oil_molarity = 9.44_M, .water_molarity = 40.13_M},
      .species = {{"A", 10_mM, {6e-6_cm2_per_s}, 2_per_M_s, 0.25_per_M_s}, {"B", 0, {8e-6_cm2_per_s}, 5_per_M_s}},
      .electron_transfers = {{"A + e = B", {.oil = 0_V, .water = -80_mV}, {0.015_cm_per_s}}}};
  const Cyclic sweep{.start = 0.25_V, .vertices = {-0.35_V}, .scan_rate = 10_mV_per_s};

  const double with_film = find_peaks(Simulator{model, FadingFilm{0.85, 0.02, 10_um}}.run(sweep)).back().current;
  const double without = find_peaks(Simulator{model, Uniform{0.02}}.run(sweep)).back().current;
  std::cout << "return peak: " << with_film << " A with the film, " << without << " A without\n";
  return with_film > without ? 0 : 1;  // The film traps the product.
}
