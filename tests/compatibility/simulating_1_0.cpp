// Frozen: models, programs, options and results as release 1.0 has them, by name and by position.
#include <cmath>
#include <emuvolt/emuvolt.hpp>
#include <numbers>

using namespace emuvolt;
using namespace emuvolt::literals;

bool near(double value, double expected, double tolerance) { return std::abs(value / expected - 1) < tolerance; }

Model couple() {
  return {
      .temperature = 298.15_K,
      .cell = {.area = 1_cm2, .geometry = Planar{}, .resistance = 0_ohm, .capacitance = 0_uF},
      .emulsion = {.oil_molarity = 5_M, .water_molarity = 55_M, .transport = Transport::paper},
      .species = {{.name = "A", .concentration = 1_mM, .diffusion = {1e-9}, .to_oil = 1_per_M_s, .to_water = 1_per_M_s},
                  {"B", 0, {1e-9, 1e-9}, 1_per_M_s}},
      .electron_transfers = {{.equation = "A = B + e",
                              .formal_potential = {.oil = 0_V, .water = 0_mV},
                              .rate_constant = {1e3_cm_per_s},
                              .alpha = {0.5}}}};
}

bool sweeps() {
  const Cyclic sweep{.start = -0.4,
                     .vertices = {0.3},
                     .end = -0.4,
                     .cycles = 1,
                     .scan_rate = 100_mV_per_s,
                     .sample_every = 1_mV,
                     .quiet_time = 0};
  const Result result =
      SquareScheme<Uniform>{couple(), {.oil_in_bulk = 0.5}}.run(sweep, {.tolerance = 1e-4, .profile_times = {1}});
  const Peak peak = find_peaks(result).at(0);
  const Result paper = Simulator{couple(),       OnePhase{},      PhaseTransfer{},
                                 ButlerVolmer{}, CrankNicolson{}, PaperGrid{.potential_step = 0.1, .lambda = 0.5}}
                           .run(sweep);
  return peak.anodic && peak.sweep == 1 && near(peak.potential, 1.109 * thermal_voltage(298.15), 1e-2) &&
         near(result.chi[428], 0.4463 / std::sqrt(2), 1e-3) && near(paper.chi[428], 0.4463, 2e-2) &&
         result.partial_currents[0].name == "A_B_oil" && result.partial_currents[1].phase == Phase::water &&
         *result.error_estimate < 1e-4 && *result.mass_balance < 1e-6 &&
         result.profiles.species[3].concentration.size() == 1 && result.warnings.empty();
}

bool other_programs() {
  const Simulator simulator{couple()};
  const auto rows = [&](const auto& program) { return simulator.run(program, {.tolerance = 1e-2}).time.size(); };
  return rows(Staircase{.start = 0, .vertices = {0.1}, .step = 10_mV, .step_duration = 1_ms}) == 21 &&
         rows(SquareWave{.start = 0, .end = 0.1, .step = 10_mV, .amplitude = 25_mV, .frequency = 10_Hz}) == 10 &&
         rows(DifferentialPulse{
             .start = 0, .end = 0.1, .step = 10_mV, .amplitude = 25_mV, .pulse_duration = 5_ms, .period = 0.1}) == 10 &&
         rows(SineOnRamp{
             .start = 0, .end = 0.1, .scan_rate = 0.1, .amplitude = 5_mV, .frequency = 2, .samples_per_period = 8}) ==
             17 &&
         rows(TabulatedProgram{.time = {0, 1}, .potential = {0, 0.1}, .sample_times = {0.5, 1}}) == 3;
}

bool steps_and_feedback() {
  Model model = couple();
  model.cell.geometry = Sphere{.radius = 1_um};
  const Simulator simulator{model, OnePhase{},
                            MassAction<2>{.reactions = {{.equation = "B -> A", .forward = {0_per_s}}}}, Nernst{}};
  const double exact = faraday_constant * 1_cm2 * 1_mM * (1e-9 / 1_um + std::sqrt(1e-9 / std::numbers::pi));
  const Steps step{.steps = {{.potential = 1, .duration = 1}}, .sample_every = 0.5};
  const auto outcomes = run_batch(2, [&](std::size_t /*index*/) { return simulator.run(step); });
  Potentiostat cell{simulator, {.start = -1}};
  return near(outcomes[1].value().current.back(), exact, 1e-3) && near(cell.hold(1, 1).current, exact, 1e-3) &&
         simulator.run(step, {.observer = [](const Sample& sample) { return sample.time == 0; }}).cancelled;
}

bool errors() {
  try {
    Simulator{couple(), Sigmoid{.oil_at_electrode = 2, .oil_in_bulk = 0, .midpoint = 1_um, .width = 1_nm}};
  } catch (const ParameterError& error) {
    return error.name() == "medium.oil_at_electrode" && error.value() == "2" && !error.rule().empty();
  }
  return false;
}

int main() { return sweeps() && other_programs() && steps_and_feedback() && errors() ? 0 : 1; }
