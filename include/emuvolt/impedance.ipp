#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <numbers>
#include <span>
#include <utility>
#include <vector>

#include "emuvolt/detail/control/edge_effect.hpp"
#include "emuvolt/detail/control/ladder.hpp"
#include "emuvolt/detail/interface/admittance.hpp"
#include "emuvolt/detail/medium/column_solver.hpp"
#include "emuvolt/impedance.hpp"

namespace emuvolt::detail {

/// One call of run_impedance(). It climbs the same ladder as a run in time, until two spectra agree.
class ImpedanceRun {
 public:
  ImpedanceRun(std::shared_ptr<const Problem> problem, const Engine& engine, const Impedance& program, double tolerance,
               ProgressFunction progress)
      : problem_(std::move(problem)),
        engine_(engine),
        program_(program),
        frequencies_(program.frequencies()),
        lowest_(std::min(frequencies_.front(), frequencies_.back())),
        tolerance_(tolerance),
        progress_(std::move(progress)) {
    validate_tolerance(tolerance);
    if (program.hold == 0 && !at_open_circuit())
      refuse("program.hold", 0, "must be positive, unless the potential is that of open circuit");
  }

  ImpedanceResult to_tolerance() {
    const double highest = std::max(frequencies_.front(), frequencies_.back());
    const TimeScales mesh_times{.shortest = std::min(1 / angular(highest), hold_times().shortest),
                                .duration = std::max(hold_times().duration, reach_in_radians / angular(lowest_))};
    const Demand demand{.tolerance = tolerance_,
                        .step_tolerance = tolerance_,
                        .times = mesh_times,
                        .stepped = hold_times(),
                        .single_matrix = program_.hold > 0 && !problem_->chemistry.linear()};
    for (Ladder ladder(problem_, engine_);;) {
      auto [lower, upper] = ladder.levels(demand);
      const std::vector<Complex> check = spectrum(*held(std::move(lower)), frequencies_);
      const std::unique_ptr<Solution> fine = held(std::move(upper));
      ImpedanceResult result{{frequencies_, spectrum(*fine, frequencies_)}, program_.potential};
      for (std::size_t i = 0; i < check.size(); ++i)
        result.error_estimate =
            std::max(result.error_estimate, std::abs(check[i] / result.spectrum.impedance[i] - 1.0));
      if (result.error_estimate <= tolerance_) return finish(std::move(result), *fine);
      if (ladder.climb(*fine, result.error_estimate / tolerance_)) continue;
      throw SolverError(
          "the tolerance " + number_text(tolerance_) + " cannot be met: the spectrum's estimated error is still " +
              number_text(result.error_estimate, 2) +
              ". The likely cause is a very fast reaction, or a potential at which only traces of a species react",
          DiagnosticCode::tolerance_not_met);
    }
  }

 private:
  /// The mesh reaches as far as diffusion does in this many radians of the lowest frequency.
  static constexpr double reach_in_radians = 10;
  /// So many frequencies are factored side by side, which stays within the cache.
  static constexpr std::size_t batch = 8;

  static double angular(double frequency) { return 2 * std::numbers::pi * frequency; }

  bool at_open_circuit() const {
    try {
      return problem_->transfers.empty() ||
             std::abs(open_circuit_potential(problem_, engine_) - program_.potential) < 1e-6;
    } catch (const ParameterError&) {
      return false;  // There is no such potential.
    }
  }

  /// Of the hold, and one period of the lowest frequency after it.
  TimeScales hold_times() const {
    return {.shortest = TimeScales::spike_share * (program_.hold > 0 ? program_.hold : 1 / lowest_),
            .duration = program_.hold + 1 / lowest_,
            .jumps = true};
  }

  /// At the end of the hold.
  std::unique_ptr<Solution> held(Level level) {
    ++pass_;
    if (progress_) progress_({pass_, 0});
    auto solution = std::make_unique<Solution>(std::move(level.start), engine_,
                                               StepPlan{.goal = level.goal, .seeks_fronts = true}, program_.potential);
    if (program_.hold > 0) hold(*solution, 0, program_.hold);
    return solution;
  }

  void hold(Solution& solution, double start, double duration) const {
    solution.begin(sampled_hold(start, duration, program_.potential));
    solution.finish_segment();
  }

  static State state_of(const Solution& solution) { return solution.steps() > 0 ? solution.state() : solution.rest(); }

  std::vector<Complex> spectrum(const Solution& solution, std::span<const double> frequencies) const {
    const Equations& equations = solution.equations();
    const State state = state_of(solution);
    const Cell& cell = problem_->cell;
    const double potential = program_.potential - cell.resistance * state[equations.layout().circuit()];
    Admittance electrode(*problem_, equations.layout(), state, potential, solution.steps() > 0);

    std::vector<double> jacobian;
    equations.jacobian(state.data(), jacobian);
    std::vector<Complex> shifts(std::min(batch, frequencies.size()));
    const auto medium = solver_for(equations.space(), problem_->layout, make_lane_solver<Eigen::Dynamic, true>,
                                   static_cast<int>(shifts.size()), 1);
    std::vector<Complex> impedances;
    for (std::size_t index = 0; index < frequencies.size(); ++index) {
      const int lane = static_cast<int>(index % batch);
      for (std::size_t i = 0; lane == 0 && i < shifts.size(); ++i)
        shifts[i] = {0, angular(frequencies[std::min(index + i, frequencies.size() - 1)])};
      if (lane == 0) medium->factor(0, shifts, jacobian);
      if (progress_) progress_({pass_, static_cast<double>(index + 1) / static_cast<double>(frequencies.size())});
      const Complex faradaic = electrode.faradaic(shifts[lane].imag(), [&](const Link& link) {
        return medium->response(0, lane, link, problem_->channels[link.channel]);
      });
      impedances.push_back(cell.resistance + 1.0 / (shifts[lane] * cell.capacitance + faradaic));
      if (std::isfinite(std::abs(impedances.back()))) continue;
      throw SolverError("the impedance is not finite at " + number_text(frequencies[index]) +
                        " Hz. The likely cause is that nothing reacts, and the electrode has no capacitance");
    }
    return impedances;
  }

  /// Goes on for one period of the lowest frequency, as a measurement would, to see whether the state stays.
  ImpedanceResult finish(ImpedanceResult result, Solution& solution) const {
    constexpr double steady_impedance = 0.01;
    constexpr double steady_current = 0.05;
    constexpr double negligible_volts = 1e-4;  // Of the drift's current across |Z|: a hundredth of a usual amplitude.
    result.current = solution.circuit_unknown();
    for (const Diagnostic& warning : problem_->warnings) add_warning(result, warning);
    const Complex before =
        frequencies_.front() == lowest_ ? result.spectrum.impedance.front() : result.spectrum.impedance.back();
    // A rim adds √(D / ω) / a of Warburg's admittance, and more than that to a direct current.
    const double polarised = std::abs(result.current * before) > negligible_volts ? program_.hold : 0;
    if (const auto edge = edge_warning(*problem_, std::max(polarised, 1 / (std::numbers::pi * angular(lowest_))), 0))
      add_warning(result, *edge);
    hold(solution, program_.hold, 1 / lowest_);
    const double change = std::abs(spectrum(solution, {&lowest_, 1})[0] / before - 1.0);
    const double drift = std::abs(solution.circuit_unknown() - result.current);
    if (change > steady_impedance ||
        (drift > steady_current * std::abs(result.current) && drift * std::abs(before) > negligible_volts)) {
      add_warning(result,
                  {.code = DiagnosticCode::drifting_state,
                   .text = "The state still drifts: within one period of " + number_text(lowest_, 3) +
                           " Hz the direct current changes by " + number_text(drift, 2) + " A and the impedance by " +
                           number_text(100 * change, 2) +
                           "%, so a measured spectrum would differ. Hold for longer, or end at a higher frequency.",
                   .key = "program.hold",
                   .size = change});
    }
    return result;
  }

  std::shared_ptr<const Problem> problem_;
  const Engine& engine_;
  Impedance program_;
  std::vector<double> frequencies_;
  double lowest_;
  double tolerance_;
  ProgressFunction progress_;
  std::size_t pass_ = 0;
};

EMUVOLT_API ImpedanceResult run_impedance(const std::shared_ptr<const Problem>& problem, const Engine& engine,
                                          const Impedance& program, double tolerance,
                                          const ProgressFunction& progress) {
  return ImpedanceRun(problem, engine, program, tolerance, progress).to_tolerance();
}

}  // namespace emuvolt::detail
