#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/detail/control/ladder.hpp"
#include "emuvolt/potentiostat.hpp"
#include "emuvolt/program/current_steps.hpp"

namespace emuvolt {
namespace detail {

/// A Potentiostat's solutions, and the commands that led to them.
class DrivenCell {
 public:
  enum class Kind : std::uint8_t { potential, current, current_until };

  struct Command {
    double from;  ///< Or the current.
    double to;    ///< Or the cut-off.
    double duration;
    Kind kind = Kind::potential;

    Segment at(double time) const {
      Segment segment{.duration = duration, .from = from, .to = to};
      if (kind != Kind::potential)
        segment = current_segment({from, duration, kind == Kind::current ? std::nullopt : std::optional(to)}, "");
      segment.start_time = time;
      return segment;
    }
  };

  DrivenCell(std::shared_ptr<const Problem> problem, const Engine& engine, const PotentiostatOptions& options)
      : problem_(std::move(problem)),
        ladder_(problem_, engine),
        options_(options),
        potential_(options.start),
        partial_currents_(problem_->transfers.size()),
        surface_amounts_(problem_->names.surface.size()),
        warnings_(texts_of(problem_->warnings)) {
    require_potential("start", options.start);
    validate_tolerance(options.tolerance);
    require_between("expected_duration", options.expected_duration, 0, 1e12);
  }

  Sample apply(const Command& command) {
    const Segment segment = command.at(time_);
    require_potential("potential", command.to);
    require_duration("duration", command.duration);
    checked_sample_count(static_cast<double>(history_.size() + 1), "duration", command.duration);

    TimeScales needed = needed_;
    const bool leaves_current = !history_.empty() && history_.back().kind != Kind::potential;
    needed.add(segment, leaves_current ? 1 : segment.jump_from(potential_), command.duration);
    try {
      const SolutionPair& pair = advance(command, needed);
      if (pair.fine().ending() == Verdict::exhausted) {
        const double when = pair.clock().now();
        throw CurrentError(exhaustion_message(*problem_, command.from, when), when, {});
      }
      history_.push_back(command);
      needed_ = needed;
      return read(pair, segment);
    } catch (...) {
      pair_.reset();  // It is past the history, so the next call starts over.
      throw;
    }
  }

  double time() const { return time_; }
  double potential() const { return potential_; }
  const std::vector<std::string>& warnings() const { return warnings_; }
  const std::vector<Diagnostic>& diagnostics() const { return problem_->warnings; }

 private:
  /// The mesh is made for this many times the time so far, and for times this much shorter, so that it seldom ages.
  static constexpr double foresight = 100;
  static constexpr double headroom = 4;

  Sample read(const SolutionPair& pair, const Segment& segment) {
    const SampleBlock& samples = pair.samples();
    time_ = pair.clock().now();
    potential_ = segment.current ? *samples.potential() : segment.to;
    peak_ = std::max(peak_, std::abs(*samples.measured()));
    for (std::size_t i = 0; i < partial_currents_.size(); ++i) partial_currents_[i] = *samples.signal(i);
    for (std::size_t i = 0; i < surface_amounts_.size(); ++i)
      surface_amounts_[i] = problem_->names.surface[i].unit * *samples.amount(i);
    return {time_, potential_, *samples.measured(), partial_currents_, surface_amounts_};
  }

  const SolutionPair& advance(const Command& command, const TimeScales& needed) {
    const bool mesh_serves = pair_ && needed.shortest >= meshed_.shortest && needed.duration <= meshed_.duration;
    if (mesh_serves && step(command)) return *pair_;
    meshed_ = {.shortest = std::min(needed.shortest / headroom, meshed_.shortest),
               .duration = std::max(foresight * needed.duration, options_.expected_duration * 1.001),
               .jumps = true};
    Demand demand{options_.tolerance, options_.tolerance, std::max(peak_, needed.imposed_current), meshed_};
    Ladder ladder = ladder_;
    const auto refine = [&] {
      return (command.kind != Kind::potential && demand.times.note_early_end(pair_->clock().now())) ||
             ladder.climb(pair_->fine());
    };
    for (bool untried = !mesh_serves || refine(); untried; untried = refine()) {
      pair_.reset();
      auto levels = ladder.levels(demand);
      pair_ = std::make_unique<SolutionPair>(ladder.start(std::move(levels), demand, options_.start));
      for (const Command& earlier : history_) step(earlier);
      if (!step(command)) continue;
      ladder_ = ladder;
      meshed_ = demand.times;
      return *pair_;
    }
    throw SolverError(
        "the tolerance " + number_text(options_.tolerance) + " cannot be met at t = " + number_text(needed.duration) +
            " s. The likely cause is a sharp moving front of a very fast reaction; a looser tolerance will do",
        DiagnosticCode::tolerance_not_met);
  }

  /// Returns whether the two solutions agree.
  bool step(const Command& command) {
    SolutionPair& pair = *pair_;
    const Disagreement& apart = pair.disagreement() = {};
    pair.begin(command.at(pair.clock().now()));
    if (pair.reaches(command.duration)) {
      pair.sample({&command.duration, 1});
    } else {
      pair.sample_ending();
    }
    pair.finish_segment();
    double scale = std::max(peak_, std::abs(*pair.samples().measured()));
    const bool open = scale == 0 && command.kind != Kind::potential;
    for (std::size_t i = 0; open && i < partial_currents_.size(); ++i)
      scale = std::max(scale, std::abs(*pair.samples().signal(i)));
    return apart.current <= std::max(options_.tolerance * scale, apart.noise) && apart.relative <= options_.tolerance;
  }

  std::shared_ptr<const Problem> problem_;
  Ladder ladder_;
  PotentiostatOptions options_;

  std::vector<Command> history_;
  double time_ = 0;
  double potential_;
  double peak_ = 0;
  TimeScales needed_;

  TimeScales meshed_;
  std::unique_ptr<SolutionPair> pair_;
  std::vector<double> partial_currents_;
  std::vector<double> surface_amounts_;
  std::vector<std::string> warnings_;
};

}  // namespace detail

EMUVOLT_API Potentiostat::Potentiostat(std::shared_ptr<const detail::Problem> problem, const detail::Engine& engine,
                                       const PotentiostatOptions& options)
    : cell_(new detail::DrivenCell(std::move(problem), engine, options),
            [](detail::DrivenCell* cell) { delete cell; }) {}

EMUVOLT_API Sample Potentiostat::hold(double potential, double duration) {
  return cell_->apply({potential, potential, duration});
}

EMUVOLT_API Sample Potentiostat::ramp(double potential, double duration) {
  return cell_->apply({cell_->potential(), potential, duration});
}

EMUVOLT_API Sample Potentiostat::pass(double current, double duration, std::optional<double> until) {
  using Kind = detail::DrivenCell::Kind;
  return cell_->apply({current, until.value_or(0), duration, until ? Kind::current_until : Kind::current});
}

EMUVOLT_API double Potentiostat::time() const { return cell_->time(); }
EMUVOLT_API double Potentiostat::potential() const { return cell_->potential(); }
EMUVOLT_API const std::vector<std::string>& Potentiostat::warnings() const { return cell_->warnings(); }
EMUVOLT_API const std::vector<Diagnostic>& Potentiostat::diagnostics() const { return cell_->diagnostics(); }

}  // namespace emuvolt
