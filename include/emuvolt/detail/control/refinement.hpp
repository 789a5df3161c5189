#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <string>
#include <utility>

#include "emuvolt/detail/control/ladder.hpp"
#include "emuvolt/detail/control/run.hpp"

namespace emuvolt::detail {

/// About half the peak of a reversible wave. It only saves work: steps at the foot of a wave need not be accurate
/// relative to the tiny current there. If the real peak is much smaller, the run is repeated.
inline double expected_current(const Problem& problem, const Waveform& waveform, const TimeScales& times) {
  if (waveform.segment(0).current) return times.imposed_current;
  const double thermal = thermal_voltage(problem.model.temperature);
  const double time = std::max(times.duration * thermal / (times.potential_travelled + 1e-300), times.shortest);
  double current = 0;
  for (std::size_t index = 0; index < problem.transfers.size(); ++index) {
    const Channel& channel = problem.channels[index];
    for (const Yield& yield : channel.yields) {
      if (yield.port >= problem.fields() || yield.amount == 0) continue;
      const double mobility =
          problem.diffusion(yield.port) * problem.medium.bulk()[problem.medium.phase_of(yield.port)];
      double velocity = 0.3 * std::sqrt(mobility / time);
      if (const auto radius = problem.shape.disk_radius) velocity += 0.5 * mobility / *radius;
      if (const auto wall = problem.shape.wall) velocity = std::min(velocity, 0.2 * *wall / time);
      current =
          std::max(current, std::abs(channel.amperes_per_flux / yield.amount) * problem.bulk[yield.port] * velocity);
    }
    for (const int port : channel.causes) {
      if (!problem.is_adsorbed(port) || times.jumps) continue;
      const SurfaceSpecies& species = problem.names.surface[port - problem.fields()];
      current = std::max(current, 0.1 * std::abs(channel.amperes_per_flux) * species.unit * species.start / time);
    }
  }
  return current * std::min(1.0, waveform.schedule().pulse_height.value_or(infinite) / (2 * thermal));
}

/// Goes through a run's program on finer and finer levels of the Ladder, until two agree to the tolerance.
class Refinement {
 public:
  explicit Refinement(Run& run)
      : run_(run), problem_(*run.problem), waveform_(run.waveform), options_(run.options), recorder_(run.recorder) {}

  Result to_tolerance() {
    Demand demand{.tolerance = options_.tolerance,
                  .step_tolerance = step_tolerance(),
                  .times = run_.times,
                  .profiles = !options_.profile_times.empty(),
                  .end_state = true};
    demand.current_scale = expected_current(problem_, waveform_, demand.times);
    for (Ladder ladder(run_.problem, run_.engine, demand.profiles ? 1 : 0);;) {
      SolutionPair pair = start_pair(ladder, demand);
      if (!gets_through(pair, ladder, demand)) continue;
      const double work = work_of(pair.fine());
      const bool scale_holds = recorder_.peak() >= demand.current_scale / overestimate_allowed;
      const double excess = excess_error() * margin(ladder.level());
      if (recorder_.result().cancelled || (scale_holds && excess <= 1)) return run_.finish();
      if (demand.times.imposed_current > 0 && demand.times.note_early_end(recorder_.end_time())) continue;
      const bool tired = ladder.level() >= 2 && work > (has_edge_of_solid() ? work_allowed_for_edge : work_allowed);
      if (scale_holds && (tired || !ladder.climb(pair.fine(), excess)))
        return has_edge_of_solid() ? finish_with_steps() : give_up();
      demand.current_scale = recorder_.peak();
    }
  }

 private:
  static constexpr double overestimate_allowed = 3;
  static constexpr int levels_retried = 2;
  static constexpr double work_allowed = 5e8;  ///< Products of blocks in one pass; the next would take over a minute.
  static constexpr double work_allowed_for_edge = 5e7;  ///< More would gain little.

  /// A net current is a difference, so each of its two parts must be the more accurate the smaller the pulse is.
  double step_tolerance() const {
    const double pulse =
        waveform_.schedule().pulse_height.value_or(infinite) / thermal_voltage(problem_.model.temperature);
    const double shoulder = run_.times.jumps && problem_.cell.resistance > 0 ? LevelTuning::jumps_behind_resistance : 1;
    return options_.tolerance * std::clamp(pulse / 4, 1e-3, 1.0) * shoulder;
  }

  /// In products of blocks. The electrode's dense system counts only at a disk, where it has a row for each ring.
  double step_work(const SpatialOperator& space) const {
    constexpr double products_per_cube = 10;
    const double lines = space.columns ? space.columns->count : space.rings();
    const double fluxes = space.rings() > 1 ? space.rings() * static_cast<double>(problem_.channels.size()) : 0;
    return swept(space).pattern.entries() * lines * problem_.fields() * problem_.layout.size +
           products_per_cube * fluxes * fluxes * fluxes;
  }

  SolutionPair start_pair(Ladder& ladder, const Demand& demand) {
    std::pair<Level, Level> levels = ladder.levels(demand);
    const auto grid = std::make_shared<Grid>(Grid{.mesh = std::move(levels.second.mesh),
                                                  .goal = levels.second.goal,
                                                  .duration = waveform_.duration(),
                                                  .segments = waveform_.segment_count()});
    if (options_.max_steps > 0) {
      const std::size_t left = options_.max_steps - std::min(recorder_.result().effort.steps, options_.max_steps);
      levels.first.goal.max_steps = levels.second.goal.max_steps = left / 2;
    }
    if (options_.keep_grid) grid_ = grid;
    return ladder.start(std::move(levels), demand, waveform_.schedule().start_potential,
                        options_.keep_grid ? &grid->steps : nullptr);
  }

  /// A mesh that is far too coarse for a front undershoots, and a reaction can then run away. If so, this climbs.
  bool gets_through(SolutionPair& pair, Ladder& ladder, const Demand& demand) {
    try {
      recorder_.run_pass(pair, demand.current_scale / overestimate_allowed);
    } catch (const StepsShrunk&) {
      if (!pair.fine().roughness() || ladder.level() >= levels_retried) throw;
      return !ladder.climb(pair.fine());
    }

    Result& result = recorder_.result();
    const Disagreement& apart = recorder_.disagreement();
    result.error_estimate =
        std::max(apart.current / std::max({recorder_.peak(), apart.current, 1e-300}), apart.relative);
    result.grid = grid_;
    return true;
  }

  /// For each two thousand samples in a long program.
  double work_of(const Solution& solution) {
    const double work = static_cast<double>(solution.steps()) * step_work(solution.equations().space());
    return work / std::max(1.0, static_cast<double>(recorder_.result().time.size()) / 2000);
  }

  /// A thick solid ends along a sharp edge, which a disk's rings follow in steps. More rings shrink those only slowly.
  bool has_edge_of_solid() {
    for (int index = problem_.adsorbed; problem_.needs_rings() && index < problem_.surface_species(); ++index) {
      const double thickest = largest_magnitude(recorder_.result().surface_amounts[index].amount);
      if (thickest > problem_.names.surface[index].unit) return true;
    }
    return false;
  }

  Result finish_with_steps() {
    Result& result = recorder_.result();
    add_warning(result,
                {.code = DiagnosticCode::tolerance_in_doubt,
                 .text = "The tolerance holds only until t = " + number_text(recorder_.held_until(), 4) +
                         " s. The solid then ends along a sharp edge that moves across the disk, and the curve may be "
                         "off by about " +
                         number_text(100 * result.error_estimate.value_or(0), 2) + "%. Small steps in it are not real.",
                 .size = result.error_estimate.value_or(0)});
    return run_.finish();
  }

  /// How much better than the tolerance two solutions must agree, where they may share part of their error.
  double margin(int level) const {
    using Tuning = LevelTuning;
    if (level >= Tuning::levels_with_margin) return 1;
    if (problem_.chemistry.autocatalytic()) return Tuning::growth_margin;
    return problem_.medium.graded() && level == 1 ? Tuning::film_margin : 1;
  }

  /// Over what the tolerance allows.
  double excess_error() {
    const double of_samples =
        run_.lost_in_rounding() ? recorder_.disagreement().relative : recorder_.result().error_estimate.value_or(0);
    return std::max(of_samples, undershoot(recorder_.result().profiles)) / options_.tolerance;
  }

  [[noreturn]] Result give_up() {
    const char* cause = "a phase that all but vanishes somewhere, or a tiny difference of large currents";
    if (recorder_.result().current_controlled)
      cause = "a potential that only traces of a species determine; give the electrode a capacitance";
    if (!problem_.chemistry.linear()) cause = "a sharp moving front of a very fast reaction";
    const std::string message = "the tolerance " + number_text(options_.tolerance) + " cannot be met: on " +
                                std::to_string(recorder_.result().effort.nodes) +
                                " nodes the estimated error is still " +
                                number_text(excess_error() * options_.tolerance, 2) + ". The likely cause is " + cause;
    throw AccuracyError(message, run_.take_result());
  }

  Run& run_;
  const Problem& problem_;
  const Waveform& waveform_;
  const Options& options_;
  Recorder& recorder_;
  std::shared_ptr<const Grid> grid_;  ///< Of the latest pass, if it is to be kept.
};

}  // namespace emuvolt::detail
