#pragma once

#include <algorithm>
#include <cmath>

#include "emuvolt/solver/equations.hpp"
#include "emuvolt/solver/method.hpp"

namespace emuvolt::detail {

/// What the steps of one solution must achieve.
struct StepGoal {
  double tolerance = 0;      ///< For a step's error, over the largest current.
  double current_scale = 0;  ///< A: what the largest current is expected to be, or 0.
  double rung = 1;           ///< s. Where factorizations are kept, step sizes are this times a power of two.
  int steps_per_sample = 1;  ///< At least, for a method that stops at each sample.
};

/// Chooses step sizes from error estimates.
class StepSizer {
 public:
  StepSizer(const Equations& equations, const Method& method, const StepGoal& goal)
      : equations_(equations),
        goal_(goal),
        order_(method.error_order()),
        interpolates_(method.interpolates()),
        linear_(equations.problem().chemistry.linear()) {}

  IterationGoal iteration_goal() const {
    return {.tolerance = 0.1 * goal_.tolerance, .current_scale = goal_.current_scale};
  }

  /// The largest sample so far is a scale that is certain.
  void note_sample(double current) { goal_.current_scale = std::max(goal_.current_scale, std::abs(current)); }

  /// The step to try at `time`, with the next sample at `target`.
  double propose(double time, double target) {
    if (time == 0 && !retrying_) restart(target);
    const double remaining = (interpolates_ ? equations_.segment().duration : target) - time;
    double step = std::min(wanted_, longest_step());
    if (!interpolates_)
      step = std::min(step, 1.001 * goal_.rung / goal_.steps_per_sample *
                                std::max(1.0, std::exp2(std::floor(std::log2(target / goal_.rung / 64)))));
    if (remaining <= 1.1 * step) return remaining;
    if (linear_) return goal_.rung * std::exp2(std::floor(std::log2(step / goal_.rung)));
    return std::min(step, remaining / 2);
  }

  /// Returns whether the step is good enough.
  bool judge(const Trial& trial, double time, double step, double target) {
    const double excess =
        trial.converged ? trial.error / allowed_error(trial, step, std::max(target - time - step, 0.0)) : infinite;
    if (!(excess <= 1)) {
      // Right after a corner the current is singular, and the error falls much more slowly with the step.
      const double power = time == 0 ? 2 : order_;
      wanted_ = step * (trial.converged ? std::clamp(0.85 * std::pow(excess, -1 / power), 0.01, 0.7) : 0.4);
      retrying_ = true;
      return false;
    }
    double growth = std::min(safety() * std::pow(std::max(excess, 1e-30), -1.0 / order_) * receding(time, step), 8.0);
    if (!linear_)
      growth = std::min(growth, trial.iterations > 8 ? 0.8 : 18.0 / (trial.iterations * trial.iterations / 4.0 + 4));
    if (retrying_) growth = std::min(growth, time == 0 ? 2.1 : 1.05);
    if (time == 0) first_step_ = step * (excess < 0.05 && !retrying_ ? 2 : 1);
    const bool cut_short = step < 0.4 * wanted_ && growth >= 1;
    wanted_ = cut_short ? wanted_ : step * growth;
    retrying_ = false;
    return true;
  }

 private:
  /// Rounding down to a rung is a margin of its own.
  double safety() const { return linear_ ? 1.0 : 0.85; }

  /// Errors that come from the last corner scale with the distance from it, so steps may grow as it recedes.
  static double receding(double time, double step) { return std::sqrt((time + 1.5 * step) / (time + 0.5 * step)); }

  void restart(double target) {
    const bool jump = equations_.after_jump(0);
    if (jump && !(jumped_ && first_step_ > 0)) {
      wanted_ = target / 4;
    } else {
      wanted_ = jump || !jumped_ ? first_step_ : wanted_ / 2;
    }
    jumped_ = jump;
  }

  /// However flat the current is, no step may be long enough to miss a wave or a crest of the sine.
  double longest_step() const {
    const Segment& segment = equations_.segment();
    double eta_per_volt = 0;
    for (const Channel& channel : equations_.channels())
      eta_per_volt = std::max(eta_per_volt, std::abs(channel.eta_per_volt));
    const double ramp = 12 / (eta_per_volt * std::abs(segment.to - segment.from) / segment.duration + 1e-300);
    return segment.sine_amplitude > 0 ? std::min(ramp, 3 / segment.angular_frequency) : ramp;
  }

  /// Only samples count, and diffusion forgets: an error matters less the longer before the next sample it is made.
  /// It forgets fastest where all is linear, because the steps then keep the slow modes exact.
  double allowed_error(const Trial& trial, double step, double wait) const {
    const double fading = linear_ && equations_.cell().resistance == 0 && interpolates_ ? 3 : 1.5;
    const double leniency = wait > 0 ? std::pow(1 + wait / step, fading) : 1;
    return std::max(
        {goal_.tolerance * std::max(goal_.current_scale, trial.current) * leniency, 30 * trial.noise, 1e-300});
  }

  const Equations& equations_;
  StepGoal goal_;
  int order_;
  bool interpolates_;
  bool linear_;

  double wanted_ = 0;
  double first_step_ = 0;
  bool retrying_ = false;
  bool jumped_ = false;
};

}  // namespace emuvolt::detail
