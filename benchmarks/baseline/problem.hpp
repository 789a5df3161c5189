#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <type_traits>

#include "support/case.hpp"

/// The solver that emuvolt is compared with: finite volumes and SUNDIALS CVODE. It takes the parameters of a case and
/// gives a Result, but calls none of emuvolt's code.
namespace baseline {

inline constexpr std::size_t species_count = 3;

/// Butler–Volmer kinetics of one step in one phase.
struct Kinetics {
  double formal_potential = 0;
  double rate_constant = 0;
  double alpha = 0.5;
};

struct PhaseData {
  std::array<double, species_count> diffusion{};
  std::array<Kinetics, 2> steps{};
};

/// The chain A → B → C, planar, one cycle: in an emulsion with a sigmoid film, or in one phase with 2 B → C.
struct Problem {
  std::size_t phase_count = 1;
  std::size_t step_count = 1;
  std::array<PhaseData, 2> phases{};             ///< Oil and water, or the one phase.
  std::array<double, species_count> to_oil{};    ///< 1/s, to be multiplied by the oil fraction.
  std::array<double, species_count> to_water{};  ///< 1/s, to be multiplied by the water fraction.
  emuvolt::Sigmoid film{};
  double dimerisation = 0;  ///< m³/(mol s).
  double sign = 1;          ///< +1 if the steps are written as oxidations, else -1.
  double concentration = 0;
  double area = 0;
  double thermal_voltage = 0;
  double start = 0;
  double vertex = 0;
  double scan_rate = 0;
  double sample_every = 0;

  double vertex_time() const { return std::abs(vertex - start) / scan_rate; }
  double potential(double time) const { return vertex + (start - vertex) * std::abs(1 - time / vertex_time()); }

  double fraction(std::size_t phase, double x) const {
    if (phase_count == 1) return 1;
    const double excess = film.oil_at_electrode - film.oil_in_bulk;
    const double oil = film.oil_in_bulk + excess / (1 + std::exp((x - film.midpoint) / film.width));
    return phase == 0 ? oil : 1 - oil;
  }
};

/// Each step fixes its product's partition constant, given its reactant's.
inline void add_phase_transfer(Problem& problem, const emuvolt::Model& model) {
  double partition = model.species[0].to_oil.value() / model.species[0].to_water.value();
  for (std::size_t s = 0; s < species_count; ++s) {
    if (s > 0) {
      const auto& formal = model.electron_transfers.at(s - 1).formal_potential;
      partition *= std::exp(problem.sign * (formal.water - formal.oil) / problem.thermal_voltage);
    }
    problem.to_oil[s] = model.species[s].to_oil.value() * model.emulsion.oil_molarity;
    problem.to_water[s] = model.species[s].to_oil.value() / partition * model.emulsion.water_molarity;
  }
}

template <class Profile, class Homogeneous>
Problem problem_of(const support::Case<Profile, Homogeneous>& source) {
  const emuvolt::Model& model = source.model;
  Problem problem{.step_count = model.electron_transfers.size(),
                  .sign = model.electron_transfers[0].equation == "A = B + e" ? 1.0 : -1.0,
                  .concentration = model.species[0].concentration,
                  .area = model.cell.area,
                  .thermal_voltage = emuvolt::gas_constant * model.temperature / emuvolt::faraday_constant,
                  .start = source.program.start,
                  .vertex = source.program.vertices.at(0),
                  .scan_rate = source.program.scan_rate,
                  .sample_every = source.program.sample_every};
  for (std::size_t p = 0; p < 2; ++p) {
    const auto phase = p == 0 ? emuvolt::Phase::oil : emuvolt::Phase::water;
    for (std::size_t s = 0; s < species_count; ++s) {
      problem.phases[p].diffusion[s] = model.species.at(s).diffusion[phase];
    }
    for (std::size_t j = 0; j < problem.step_count; ++j) {
      const auto& step = model.electron_transfers[j];
      problem.phases[p].steps.at(j) = {step.formal_potential[phase], step.rate_constant[phase], step.alpha[phase]};
    }
  }
  if constexpr (!std::is_same_v<Profile, emuvolt::OnePhase>) {
    problem.phase_count = 2;
    problem.film = source.profile;
    add_phase_transfer(problem, model);
  }
  if constexpr (!std::is_same_v<Homogeneous, emuvolt::PhaseTransfer>) {
    const auto& reaction = source.homogeneous.reactions.at(0);
    if (reaction.equation != "2 B -> C") throw std::invalid_argument("the baseline cannot run " + reaction.equation);
    problem.dimerisation = reaction.forward.water;
  }
  return problem;
}

}  // namespace baseline
