#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/detail/time/solution.hpp"

namespace emuvolt::detail {

/// How far two solutions are apart.
struct Disagreement {
  double current = 0;   ///< A.
  double relative = 0;  ///< In a potential, over 1 V; in a surface amount, over its scale; in a cut-off, over its time.
  double noise = 0;     ///< A that rounding alone may explain.
};

/// A solution, and beside it a coarser one as its check. Without that, nothing disagrees.
///
/// Each finds its own cut-offs. They are compared at equal times since the last, and their clocks at each.
class SolutionPair {
 public:
  /// If `lenient`, a sample under current control or on a deposit's cliff is allowed to be early or late.
  SolutionPair(std::unique_ptr<Solution> fine, std::unique_ptr<Solution> coarse = nullptr, bool lenient = false)
      : fine_(std::move(fine)),
        coarse_(std::move(coarse)),
        problem_(&fine_->equations().problem()),
        lenient_(lenient),
        samples_(*problem_),
        check_(samples_),
        scales_(samples_.signals(), 1.0) {}

  const Solution& fine() const { return *fine_; }
  const SampleBlock& samples() const { return samples_; }
  const SampleBlock& check() const { return coarse_ ? check_ : samples_; }
  Disagreement& disagreement() { return disagreement_; }

  /// At the start of the segment.
  const Clock& clock() const { return clock_; }

  std::size_t steps() const { return fine_->steps() + (coarse_ ? coarse_->steps() : 0); }
  std::size_t factorizations() const { return fine_->factorizations() + (coarse_ ? coarse_->factorizations() : 0); }

  void call_after_steps(const std::function<void(double)>& listener) {
    fine_->call_after_steps(listener);
    if (coarse_) coarse_->call_after_steps(listener);
  }

  void begin(const Segment& segment) {
    sets_current_ = segment.current.has_value();
    instant_ = immediate * segment.duration;
    fine_->begin(segment);
    if (coarse_) coarse_->begin(segment);
  }

  /// If so, sample() takes one time at a time.
  bool samples_singly() const {
    return sets_current_ || (lenient_ && problem_->adsorbed < problem_->surface_species());
  }

  bool reaches(double time) { return fine_->reaches(time); }

  /// The finer solution's segment must last until the times. Throws SolverError if a current is not finite.
  void sample(std::span<const double> times) {
    fine_->sample(times, samples_);
    disagreement_.noise = std::max(disagreement_.noise, fine_->noise());
    const bool checked = coarse_ && coarse_->reaches(times[0]);
    if (checked) coarse_->sample(times, check_);
    for (std::size_t i = 0; i < times.size(); ++i) {
      if (std::isfinite(samples_.measured()[i] + check_.measured()[i] + *samples_.potential())) continue;
      throw SolverError("the current is not finite at t = " + number_text(clock_.now() + times[i]) +
                        " s. The likely cause is a parameter that is many decades off");
    }
    if (checked) compare(times);
  }

  /// The finer solution alone, which its segment must reach.
  const SampleBlock& look(double time) {
    fine_->sample({&time, 1}, samples_);
    return samples_;
  }

  /// Where the segment has ended early.
  void sample_ending() { fine_->sample_ending(samples_); }

  /// Returns why it ended early, if it did.
  Verdict finish_segment() {
    const double lasted = fine_->finish_segment();
    clock_.advance(lasted);
    if (coarse_) lag_ += coarse_->finish_segment() - lasted;
    if (lag_ != 0)
      disagreement_.relative =
          std::max(disagreement_.relative, std::abs(lag_) / (std::max(clock_.now(), instant_) + std::abs(lag_)));
    return fine_->ending();
  }

 private:
  /// Monolayers below which a deposit's activity departs from 1 in a double.
  static constexpr double cliff_edge = 40;
  /// Of a step's duration. The time of an earlier cut-off is judged as if the run had lasted that long.
  static constexpr double immediate = 1e-6;

  void compare(std::span<const double> times) {
    for (std::size_t species = 0; species < problem_->names.surface.size(); ++species) {
      double& scale = scales_[samples_.currents() + species];
      scale = std::max(scale, *std::max_element(samples_.amount(species), samples_.amount(species) + times.size()));
    }
    if (lenient_ && samples_singly()) peak_ = std::max(peak_, std::abs(*samples_.measured()));
    const bool shifts = lenient_ && (sets_current_ || on_cliff());
    const std::vector<double> drifts = shifts ? drifts_at(times[0]) : std::vector<double>{};
    for (std::size_t signal = 0; signal + (sets_current_ ? 0 : 1) < samples_.signals(); ++signal) {
      const bool is_current = signal < samples_.currents();
      double difference = samples_.largest_difference(check_, signal, times.size()) / scales_[signal];
      if (shifts) difference /= 1 + drifts[signal] / (is_current ? peak_ + 1e-300 : scales_[signal]);
      double& largest = is_current ? disagreement_.current : disagreement_.relative;
      largest = std::max(largest, difference);
    }
  }

  bool on_cliff() const {
    for (int solid = problem_->adsorbed; solid < problem_->surface_species(); ++solid) {
      const double largest = scales_[samples_.currents() + solid];
      if (*samples_.amount(solid) < std::min(cliff_edge, largest / 2) && largest > 1) return true;
    }
    return false;
  }

  /// How much each signal would change over the whole time so far, at its present slope.
  std::vector<double> drifts_at(double time) {
    SampleBlock earlier(samples_);
    const double before = time - fine_->instant();
    fine_->sample({&before, 1}, earlier);
    std::vector<double> drifts(samples_.signals());
    for (std::size_t signal = 0; signal < drifts.size(); ++signal)
      drifts[signal] = samples_.largest_difference(earlier, signal, 1) / fine_->instant() * (clock_.now() + time);
    return drifts;
  }

  std::unique_ptr<Solution> fine_;
  std::unique_ptr<Solution> coarse_;
  const Problem* problem_;
  bool lenient_;
  bool sets_current_ = false;
  SampleBlock samples_;
  SampleBlock check_;
  std::vector<double> scales_;  ///< By signal: 1, or a surface amount's largest so far.
  double peak_ = 0;
  double instant_ = 0;
  Clock clock_;
  double lag_ = 0;  ///< Of the coarser solution's clock.
  Disagreement disagreement_;
};

inline std::string exhaustion_message(const Problem& problem, double current, double time) {
  const std::string when = " at t = " + number_text(time) + " s";
  if (current == 0 && problem.cell.capacitance == 0) {
    return "nothing determines the potential at open circuit" + when +
           ", since no couple has both its forms at the electrode. Give the electrode a capacitance";
  }
  return "the cell cannot sustain the current of " + number_text(current) + " A: the potential runs away" + when +
         ", because what reacts has run out. Use a smaller current, a shorter step, or a cut-off potential (until)";
}

}  // namespace emuvolt::detail
