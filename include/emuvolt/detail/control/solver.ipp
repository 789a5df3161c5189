#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/detail/control/refinement.hpp"
#include "emuvolt/detail/control/solver.hpp"
#include "emuvolt/detail/interface/local_law.hpp"
#include "emuvolt/detail/medium/uniform_grid.hpp"
#include "emuvolt/detail/time/radau_method.hpp"

namespace emuvolt::detail {

EMUVOLT_API void validate_options(const Options& options, const Waveform& waveform) {
  validate_tolerance(options.tolerance);
  if (options.profile_times.size() > max_profile_times) {
    throw ParameterError("profile_times", std::to_string(options.profile_times.size()) + " times",
                         "there may be at most 10000");
  }
  for (const double time : options.profile_times)
    require_between("profile_times", time, 0, latest_time(waveform.duration()));
  if (options.grid &&
      (options.grid->duration != waveform.duration() || options.grid->segments != waveform.segment_count())) {
    throw ParameterError("grid", "one of another program", "must come from a run of the same program");
  }
  if (options.grid && waveform.schedule().has_cut_offs)
    throw ParameterError("grid", "frozen", "cannot follow a cut-off potential, whose time moves with the parameters");
}

/// One pass, with no second solution beside it.
inline void run_unchecked(Run& run, Discretization start, const StepPlan& plan) {
  SolutionPair alone(
      std::make_unique<Solution>(std::move(start), run.engine, plan, run.waveform.schedule().start_potential));
  run.recorder.run_pass(alone, 0);
}

inline Result repeat_grid(Run& run, const Grid& grid) {
  const Problem& problem = *run.problem;
  Mesh mesh = grid.mesh;
  if (const std::optional<double> wall = problem.shape.wall) {
    for (double& edge : mesh.edges) edge *= *wall / grid.mesh.edges.back();
  }
  if (problem.needs_rings() != (mesh.disk != nullptr) ||
      (mesh.disk && mesh.disk->kind != DiskMesh::Kind::spheroids && !run.engine.collocates()))
    throw ParameterError("grid", "one of another kind", "must come from a run with the same geometry and stepper");
  StepPlan plan{.goal = grid.goal, .repeat = &grid.steps};
  if (!problem.merely_relaxes()) plan.goal.relaxations.reset();  // The grid may be another mechanism's.
  if (!plan.goal.relaxations) prepare_for_steps(mesh);
  run_unchecked(run, discretize(run.problem, mesh, run.engine.make_solver), plan);
  if (run.options.keep_grid) run.recorder.result().grid = run.options.grid;
  return run.finish();
}

EMUVOLT_API Result run_on_mesh(const std::shared_ptr<const Problem>& problem, const Engine& engine,
                               const Waveform& waveform, const Options& options) {
  Run run(problem, engine, waveform, options);
  return options.grid ? repeat_grid(run, *options.grid) : Refinement(run).to_tolerance();
}

EMUVOLT_API Result run_on_paper_grid(const std::shared_ptr<const Problem>& problem, const Engine& engine,
                                     const PaperGrid& settings, const Waveform& waveform, const Options& options) {
  Run run(problem, engine, waveform, options);
  const UniformGrid grid(settings, *problem, waveform);
  run_unchecked(run, discretize(problem, grid.assemble(), engine.make_solver), {.fixed_step = grid.time_step()});
  Result& result = run.recorder.result();
  for (const Diagnostic& warning : grid.warnings()) add_warning(result, warning);
  if (const double lost = result.mass_balance.value_or(0); lost > 0.01) {
    add_warning(result,
                {.code = DiagnosticCode::mass_not_conserved,
                 .text = "The paper's scheme does not conserve mass here: the balance is off by " +
                         number_text(100 * lost, 3) + "% of the amount converted. The default method conserves it.",
                 .key = "numerics.method",
                 .size = lost});
  }
  return run.finish();
}

/// The faradaic current at the first instant. That of a step at equilibrium is then huge, but has the right proportion
/// to others of its kind.
inline double first_current(const Problem& problem, const std::vector<double>& ports, double potential) {
  constexpr double instant = 1e-24;
  const std::vector<double> fluxes = fluxes_at(problem, potential, ports, [&](int port) {
    if (port >= problem.fields()) return instant;
    return std::sqrt(instant / (problem.diffusion(port) * problem.medium.at(0)[problem.medium.phase_of(port)]));
  });
  double current = 0;
  for (std::size_t channel = 0; channel < problem.transfers.size(); ++channel)
    current += problem.channels[channel].amperes_per_flux * fluxes[channel];
  return current;
}

/// By bisection.
EMUVOLT_API double open_circuit_potential(const std::shared_ptr<const Problem>& problem, const Engine& engine) {
  const Demand demand{tightest_tolerance, tightest_tolerance, 0, {.shortest = 1e-3, .duration = 1}};
  const Discretization start = Ladder(problem, engine).drafts(demand).second.start;
  std::vector<double> ports = ports_of(*problem, start.equations.layout(), start.rest.data());
  for (double& port : ports) port = std::max(port, 0.0);

  double low = infinite;
  double high = -infinite;
  for (std::size_t channel = 0; channel < problem->transfers.size(); ++channel) {
    low = std::min(low, problem->channels[channel].apparent_potential() - Circuit::runaway);
    high = std::max(high, problem->channels[channel].apparent_potential() + Circuit::runaway);
  }
  const bool reduces = low < high && first_current(*problem, ports, low) < 0;
  const bool oxidises = low < high && first_current(*problem, ports, high) > 0;
  if (!reduces || !oxidises) {
    throw ParameterError("potential", "open-circuit",
                         std::string("there is no such potential, since nothing at rest can be ") +
                             (reduces ? "oxidised" : "reduced") +
                             "; give a potential, or a concentration of both forms of a couple",
                         DiagnosticCode::no_open_circuit);
  }
  for (int halving = 0; halving < 60; ++halving) {
    const double middle = (low + high) / 2;
    (first_current(*problem, ports, middle) < 0 ? low : high) = middle;
  }
  return high;
}

}  // namespace emuvolt::detail
