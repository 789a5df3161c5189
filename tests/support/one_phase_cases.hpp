#pragma once

#include <string>
#include <utility>
#include <vector>

#include "emuvolt/emuvolt.hpp"
#include "support/case.hpp"

namespace support {

using namespace emuvolt::literals;

using PlainCase = Case<emuvolt::OnePhase>;
using ReactionCase = Case<emuvolt::OnePhase, emuvolt::MassAction<>>;

/// A species with the diffusion coefficient of most of these cases.
inline emuvolt::Species solute(std::string name, double concentration = 0, double diffusion = 1e-5_cm2_per_s) {
  return {.name = std::move(name), .concentration = concentration, .diffusion = {diffusion}};
}

/// A + e = B at 0 V and 1 mM, from 0.3 to -0.3 V and back at 100 mV/s. The other cases vary it.
inline PlainCase one_step(std::string name, double rate_constant) {
  return {.name = std::move(name),
          .model = {.cell = {.area = 0.0707_cm2},
                    .species = {solute("A", 1_mM), solute("B")},
                    .electron_transfers = {{"A + e = B", {0_V}, {rate_constant}}}},
          .program = {.start = 0.3_V, .vertices = {-0.3_V}, .scan_rate = 100_mV_per_s}};
}

inline ReactionCase with_reaction(PlainCase plain, const std::vector<emuvolt::Species>& more,
                                  emuvolt::Reaction reaction) {
  plain.model.species.insert(plain.model.species.end(), more.begin(), more.end());
  return {plain.name, plain.model, {}, {.reactions = {std::move(reaction)}}, plain.program};
}

/// One reversible step.
inline PlainCase reversible() { return one_step("reversible", 1e4_cm_per_s); }

/// Two quasi-reversible steps.
inline PlainCase ee() {
  auto result = one_step("ee", 0.01_cm_per_s);
  result.model.species.push_back(solute("C"));
  result.model.electron_transfers.push_back({"B + e = C", {-0.15_V}, {0.01_cm_per_s}});
  result.program.vertices = {-0.5_V};
  return result;
}

/// Marcus–Hush–Chidsey kinetics.
inline PlainCase marcus() {
  auto result = one_step("marcus", 0.001_cm_per_s);
  result.model.electron_transfers[0].reorganization_energy = {0.3_eV};
  result.program = {.start = 0.5_V, .vertices = {-0.6_V}, .scan_rate = 1_V_per_s};
  return result;
}

/// Uncompensated resistance and double-layer capacitance.
inline PlainCase ohmic_drop() {
  auto result = one_step("ohmic-drop", 0.1_cm_per_s);
  result.model.cell.resistance = 500_ohm;
  result.model.cell.capacitance = 5_uF;
  result.model.electron_transfers[0].alpha = {0.4};
  result.program = {.start = 0.3_V, .vertices = {-0.4_V}, .scan_rate = 1_V_per_s};
  return result;
}

/// A rotating disk.
inline PlainCase rotating_disk() {
  auto result = one_step("rotating-disk", 0.02_cm_per_s);
  result.model.cell = {.area = 0.196_cm2, .geometry = emuvolt::RotatingDisk{1600_rpm, 0.01_cm2_per_s}};
  result.program.vertices = {-0.4_V};
  return result;
}

/// A sphere between transient and steady state.
inline PlainCase sphere() {
  auto result = one_step("sphere", 0.05_cm_per_s);
  result.model.cell = {.area = 5.0265e-5_cm2, .geometry = emuvolt::Sphere{20_um}};
  result.model.species[1].diffusion = {5e-6_cm2_per_s};
  return result;
}

/// A thin-layer cell.
inline PlainCase thin_layer() {
  auto result = one_step("thin-layer", 0.05_cm_per_s);
  result.model.cell = {.area = 1_cm2, .geometry = emuvolt::ThinLayer{25_um}};
  result.program.scan_rate = 10_mV_per_s;
  return result;
}

/// A fast first-order follow-up reaction.
inline ReactionCase ec() {
  auto result = with_reaction(one_step("ec", 1e4_cm_per_s), {solute("C")}, {"B -> C", {1e4_per_s}});
  result.program.start = 0.4_V;
  return result;
}

/// A preceding equilibrium; the bulk settles before the scan.
inline ReactionCase ce() {
  auto plain = one_step("ce", 1_cm_per_s);
  plain.model.species[0].concentration = 0;
  return with_reaction(plain, {solute("Y", 1_mM)}, {"Y = A", {10_per_s}, {200_per_s}});
}

/// A second-order follow-up reaction.
inline ReactionCase dimerisation() {
  return with_reaction(one_step("dimerisation", 1e4_cm_per_s), {solute("C")}, {"2 B -> C", {1e5_per_M_s}});
}

/// Second-order catalysis that uses up its substrate.
inline ReactionCase catalysis() {
  return with_reaction(one_step("catalysis", 1_cm_per_s),
                       {solute("S", 5_mM, 2e-5_cm2_per_s), solute("P", 0, 2e-5_cm2_per_s)},
                       {"B + S -> A + P", {1e4_per_M_s}});
}

/// A double potential step with a follow-up reaction.
inline Case<emuvolt::OnePhase, emuvolt::MassAction<>, emuvolt::Steps> double_step() {
  const auto swept = with_reaction(one_step("double-step", 1_cm_per_s), {solute("C")}, {"B -> C", {2_per_s}});
  return {.name = swept.name,
          .model = swept.model,
          .homogeneous = swept.homogeneous,
          .program = {.steps = {{-0.3_V, 0.5_s}, {0.3_V, 0.5_s}}, .sample_every = 2_ms}};
}

/// Square-wave voltammetry of a quasi-reversible step.
inline Case<emuvolt::OnePhase, emuvolt::PhaseTransfer, emuvolt::SquareWave> square_wave() {
  return {.name = "square-wave",
          .model = one_step("", 0.02_cm_per_s).model,
          .program = {.start = 0.25_V, .end = -0.25_V, .step = 5_mV, .amplitude = 25_mV, .frequency = 25_Hz}};
}

/// Calls `visit(case)` on each case of this file.
void for_each_one_phase_case(auto&& visit) {
  for (const auto& plain : {reversible(), ee(), marcus(), ohmic_drop(), rotating_disk(), sphere(), thin_layer()}) {
    visit(plain);
  }
  for (const auto& reacting : {ec(), ce(), dimerisation(), catalysis()}) visit(reacting);
  visit(double_step());
  visit(square_wave());
}

}  // namespace support
