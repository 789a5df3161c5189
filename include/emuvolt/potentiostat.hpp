#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/simulator.hpp"

namespace emuvolt {

/// How a Potentiostat starts.
struct PotentiostatOptions {
  double start = required;               ///< V before the first step, with the solution at rest.
  double tolerance = default_tolerance;  ///< As in Options, relative to the largest |current| so far.
  double expected_duration = 0;          ///< s. A hint that spares a real-time loop the pause of a new mesh.
};

/// A virtual instrument: apply this potential for this long, and get the current.
///
///     Potentiostat cell{simulator, {.start = 0.3}};
///     const double current = cell.hold(-0.3, 0.01).current;
///
/// The future is unknown, so the mesh may prove too short or too coarse. It then makes a better one and goes through
/// the steps again; for that it keeps 24 bytes a step, for up to #max_samples steps. A call that throws changes
/// nothing.
class Potentiostat {
 public:
  /// Throws ParameterError for a bad option.
  template <class Profile, class Homogeneous, class Electrode, class Stepper>
  Potentiostat(const Simulator<Profile, Homogeneous, Electrode, Stepper>& simulator, const PotentiostatOptions& options)
      : problem_(simulator.problem()),
        engine_(simulator.engine()),
        options_(options),
        fine_currents_(problem_->channels.size() + 1),
        coarse_currents_(fine_currents_.signals()),
        partial_currents_(problem_->channels.size()) {
    detail::require_potential("start", options.start);
    detail::validate_tolerance(options.tolerance);
    detail::require_between("expected_duration", options.expected_duration, 0, 1e12);
  }

  /// Jumps to a potential in V, stays for a duration in s, and reads the current. The sample's partial currents are
  /// valid until the next call. Throws ParameterError or SolverError.
  Sample hold(double potential, double duration) { return apply({potential, potential, duration}); }

  /// The same, but goes to the potential in a straight line.
  Sample ramp(double potential, double duration) { return apply({this->potential(), potential, duration}); }

  /// Seconds since the start.
  double time() const { return time_; }

  /// The potential now applied, in V.
  double potential() const { return history_.empty() ? options_.start : history_.back().to; }

  /// What the simulator has to say of the model. Show them.
  const std::vector<std::string>& warnings() const { return problem_->warnings; }

 private:
  struct Command {
    double from;
    double to;
    double duration;

    detail::Segment at(double time) const {
      detail::Segment segment = detail::sampled_hold(time, duration, from);
      segment.to = to;
      return segment;
    }
  };

  Sample apply(const Command& command) {
    detail::require_potential("potential", command.to);
    detail::require_between("duration", command.duration, 1e-15, 1e12);
    detail::checked_sample_count(static_cast<double>(history_.size() + 1), "duration", command.duration);

    detail::TimeScales needed = needed_;
    const detail::Segment segment = command.at(time_);
    needed.add(segment, segment.jump_from(potential()), command.duration);
    try {
      advance(segment, needed);
      history_.push_back(command);
    } catch (...) {
      fine_.reset();  // It is past the history, so the next call starts over.
      throw;
    }
    needed_ = needed;
    time_ += command.duration;
    peak_ = std::max(peak_, std::abs(*fine_currents_.measured()));
    for (std::size_t i = 0; i < partial_currents_.size(); ++i) partial_currents_[i] = *fine_currents_.signal(i);
    return {time_, command.to, *fine_currents_.measured(), partial_currents_};
  }

  void advance(const detail::Segment& segment, const detail::TimeScales& needed) {
    const bool mesh_serves = needed.shortest >= meshed_.shortest && needed.duration <= meshed_.duration;
    if (fine_ && mesh_serves && step(segment)) return;
    const int lowest = level_ + (fine_ && mesh_serves ? 1 : 0);
    meshed_ = {.shortest = needed.shortest / 4,
               .duration = std::max(100 * needed.duration, options_.expected_duration * 1.001),
               .jumps = true};
    for (int level = lowest; level <= detail::highest_level; ++level) {
      start_over(level);
      if (!step(segment)) continue;
      level_ = level;
      return;
    }
    throw SolverError(
        "the tolerance " + detail::number_text(options_.tolerance) +
        " cannot be met at t = " + detail::number_text(needed.duration) +
        " s. The likely cause is a sharp moving front of a very fast reaction; a looser tolerance will do");
  }

  void start_over(int level) {
    const detail::Demand demand{options_.tolerance, options_.tolerance, peak_, meshed_};
    const auto solution = [&](int own_level) {
      detail::Level made = detail::make_level(problem_, engine_.make_solver, demand, own_level);
      return std::make_unique<detail::Solution>(std::move(made.start), engine_, detail::StepPlan{made.goal},
                                                options_.start);
    };
    coarse_ = solution(level);
    fine_ = solution(level + 1);
    double time = 0;
    for (const Command& command : history_) {
      step(command.at(time));
      time += command.duration;
    }
  }

  /// Returns whether the two solutions agree.
  bool step(const detail::Segment& segment) {
    coarse_->begin(segment);
    coarse_->sample({&segment.duration, 1}, coarse_currents_);
    fine_->begin(segment);
    fine_->sample({&segment.duration, 1}, fine_currents_);
    const double current = *fine_currents_.measured();
    const double allowed = std::max(options_.tolerance * std::max(peak_, std::abs(current)), fine_->noise());
    return std::isfinite(current + *coarse_currents_.measured()) &&
           fine_currents_.largest_difference(coarse_currents_, 1) <= allowed;
  }

  std::shared_ptr<const detail::Problem> problem_;
  detail::Engine engine_;
  PotentiostatOptions options_;

  std::vector<Command> history_;
  double time_ = 0;
  double peak_ = 0;
  detail::TimeScales needed_;

  int level_ = 0;
  detail::TimeScales meshed_;
  std::unique_ptr<detail::Solution> coarse_;
  std::unique_ptr<detail::Solution> fine_;
  detail::SampleBlock fine_currents_;
  detail::SampleBlock coarse_currents_;
  std::vector<double> partial_currents_;
};

}  // namespace emuvolt
