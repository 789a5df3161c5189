#pragma once

#include "emuvolt/emuvolt.hpp"
#include "support/case.hpp"

namespace support {

using namespace emuvolt::literals;

/// Figure 5: equal parts of oil and water, one reversible step.
inline Case<emuvolt::Uniform> fig5() {
  const emuvolt::PerPhase diffusion{1e-6_cm2_per_s};
  return {.name = "fig5",
          .model = {.cell = {.area = 1_cm2},
                    .emulsion = {.oil_molarity = 5_M, .water_molarity = 55_M},
                    .species = {{"A", 1_M, diffusion, 5.5_per_M_s, 0.55_per_M_s},
                                {"B", 0, diffusion, 0.001_per_M_s},
                                {"C", 0, diffusion, 0.001_per_M_s}},
                    .electron_transfers = {{"A = B + e", {0_V}, {1000_cm_per_s}},
                                           {"B = C + e", {0.05_V}, {1e-23_cm_per_s}}}},
          .profile = {.oil_in_bulk = 0.5},
          .program = {.start = -0.3_V, .vertices = {0.4_V}, .scan_rate = 10_mV_per_s}};
}

/// Figure 4: almost pure oil, one reversible step.
inline Case<emuvolt::Uniform> fig4() {
  auto result = fig5();
  result.name = "fig4";
  result.profile.oil_in_bulk = 0.999;
  result.model.species[0].to_oil = 0.1_per_M_s;
  result.model.species[0].to_water = 1e-10_per_M_s;
  return result;
}

/// Figure 6: an oil-rich layer on the electrode, one reversible step.
inline Case<emuvolt::Sigmoid> fig6() {
  return {.name = "fig6",
          .model = fig5().model,
          .profile = {.oil_at_electrode = 0.85, .oil_in_bulk = 0.1, .midpoint = 50.2_um, .width = 10.04_um},
          .program = fig5().program};
}

/// Figure 7: an oil-rich layer on the electrode, a sluggish second step.
inline Case<emuvolt::Sigmoid> fig7() {
  auto result = fig6();
  result.name = "fig7";
  result.model.electron_transfers[1].rate_constant = {1e-4_cm_per_s};
  return result;
}

/// Figure 8 C, D: methyl viologen in toluene/water, without a layer.
inline Case<emuvolt::Uniform> fig8_isotropic() {
  return {.name = "fig8-isotropic",
          .model = {.cell = {.area = 1_cm2},
                    .emulsion = {.oil_molarity = 9.44_M, .water_molarity = 40.13_M},
                    .species = {{"A", 10_mM, {3e-6_cm2_per_s, 6.2e-6_cm2_per_s}, 2_per_M_s, 0.25_per_M_s},
                                {"B", 0, {7.5e-6_cm2_per_s, 9e-6_cm2_per_s}, 5_per_M_s},
                                {"C", 0, {2e-6_cm2_per_s, 8e-6_cm2_per_s}, 150_per_M_s}},
                    .electron_transfers = {{"A + e = B", {0_V, -0.025_V}, {0.015_cm_per_s}},
                                           {"B + e = C", {-0.295_V}, {0.001_cm_per_s, 0.015_cm_per_s}}}},
          .profile = {.oil_in_bulk = 0.0133},
          .program = {.start = 0.25_V, .vertices = {-0.55_V}, .scan_rate = 10_mV_per_s}};
}

/// Figure 8 A, B: the same with an oil-rich layer.
inline Case<emuvolt::Sigmoid> fig8_anisotropic() {
  return {.name = "fig8-anisotropic",
          .model = fig8_isotropic().model,
          .profile = {.oil_at_electrode = 0.85, .oil_in_bulk = 0.0133, .midpoint = 3_um, .width = 4.6_um},
          .program = fig8_isotropic().program};
}

/// Figure 8 A with volume-averaged transport.
inline Case<emuvolt::Sigmoid> volume_averaged() {
  auto result = fig8_anisotropic();
  result.name = "volume-averaged";
  result.model.emulsion.transport = emuvolt::Transport::volume_averaged;
  return result;
}

/// Figure 8 A with a sharp interface, scanned fast.
inline Case<emuvolt::Sigmoid> thin_film() {
  auto result = fig8_anisotropic();
  result.name = "thin-film";
  result.profile.width = 0.05_um;
  result.program.scan_rate = 1_V_per_s;
  return result;
}

/// Calls `visit(case)` on each case of this file.
void for_each_emulsion_case(auto&& visit) {
  for (const auto& uniform : {fig4(), fig5(), fig8_isotropic()}) visit(uniform);
  for (const auto& graded : {fig6(), fig7(), fig8_anisotropic(), volume_averaged(), thin_film()}) visit(graded);
}

}  // namespace support
