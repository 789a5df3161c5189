#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "emuvolt/detail/medium/discretization.hpp"
#include "emuvolt/detail/medium/roughness.hpp"
#include "emuvolt/detail/time/method.hpp"
#include "emuvolt/detail/time/sample_block.hpp"
#include "emuvolt/detail/time/step_sizer.hpp"

namespace emuvolt::detail {

/// No step could be solved, however short.
class StepsShrunk : public SolverError {
 public:
  using SolverError::SolverError;
};

/// The problem on one mesh, advanced in time as far as it is asked about. Times count from the segment's start, and
/// must not go back.
class Solution {
 public:
  Solution(Discretization start, const Engine& engine, const StepPlan& plan, double start_potential)
      : equations_(std::move(start.equations)),
        layout_(equations_.layout()),
        circuit_(equations_.problem()),
        plan_(plan),
        rest_(std::move(start.rest)),
        state_(rest_),
        method_(engine.make_method(engine, equations_, circuit_, plan)),
        sizer_(equations_.problem(), circuit_, *method_, plan.goal),
        potential_(start_potential) {
    if (plan.seeks_fronts && !equations_.problem().chemistry.linear()) roughness_.emplace(equations_);
  }

  /// `listener` is told the time since the program's start after each attempt at a step.
  void call_after_steps(std::function<void(double)> listener) { after_step_ = std::move(listener); }

  void begin(const Segment& segment) {
    if (ending_ != Verdict::solved) sizer_.forget_retries();
    circuit_.begin(segment, potential_, state_[layout_.circuit()]);
    potential_ = segment.potential(segment.duration);
    time_ = 0;
    ending_ = Verdict::solved;
    steps_in_segment_ = 0;
  }

  /// Goes on to a time, and returns whether the segment lasts that long.
  bool reaches(double time) {
    const std::size_t steps_before = steps_;
    while (time_ < time && ending_ == Verdict::solved) {
      if (plan_.fixed_step > 0) {
        take_fixed_step();
      } else if (plan_.repeat != nullptr) {
        repeat_step(time);
      } else {
        try_controlled_step(time);
      }
      if (steps_ - steps_before > step_allowance() || steps_ > plan_.goal.max_steps) fail("it needs too many steps");
      if (after_step_) after_step_(circuit_.segment().start_time + time_);
    }
    if (roughness_ && steps_ > steps_before) roughness_->note(state_, rest_);
    return time_ >= time;
  }

  /// Returns how long the segment lasted.
  double finish_segment() {
    reaches(circuit_.segment().duration);
    return time_;
  }

  /// Why the segment has ended early, if it has.
  Verdict ending() const { return ending_; }

  /// The segment must last until the times.
  void sample(std::span<const double> times, SampleBlock& out) {
    noise_ = 0;
    for (std::size_t done = 0; done < times.size();) {
      reaches(times[done]);
      done += sample_latest_step(times.subspan(done), done, out);
    }
  }

  /// Where the segment has ended early.
  void sample_ending(SampleBlock& out) {
    for (int signal = 0; signal < layout_.signals(); ++signal) *out.signal(signal) = state_[layout_.signal(signal)];
    measure({&time_, 1}, 0, out);
  }

  /// Short enough for a slope within the latest step.
  double instant() const { return 1e-3 / inverse_step_; }

  /// At a time within the latest step.
  State concentrations(double time) const { return state_at(fraction_at(time)); }

  /// At the end of the latest step.
  State state() const { return state_at(1); }

  /// At that time too: the current, if the potential is applied.
  double circuit_unknown() const { return state_[layout_.circuit()]; }

  const Equations& equations() const { return equations_; }
  const State& rest() const { return rest_; }
  /// At the samples so far. Empty unless fronts were sought, and can arise.
  const std::optional<Roughness>& roughness() const { return roughness_; }

  std::size_t steps() const { return steps_; }
  std::size_t factorizations() const { return method_->factorizations(); }

  /// In amperes: how much of the latest samples may be rounding error.
  double noise() const { return noise_; }

  /// In coulombs: the most that all channels together have held.
  double largest_charge() const { return largest_charge_; }

 private:
  double fraction_at(double time) const { return 1 - (time_ - time) * inverse_step_; }

  /// Returns how many of the times the step covers.
  std::size_t sample_latest_step(std::span<const double> times, std::size_t offset, SampleBlock& out) {
    std::size_t count = 0;
    for (; count < times.size() && times[count] <= time_; ++count) fractions_[count] = fraction_at(times[count]);
    for (int signal = 0; signal < layout_.signals(); ++signal)
      method_->sample(signal, std::span(fractions_).first(count), out.signal(signal) + offset);
    measure(times.first(count), offset, out);
    return count;
  }

  /// Turns the circuit's unknown into what an instrument reads.
  void measure(std::span<const double> times, std::size_t offset, SampleBlock& out) {
    double* measured = out.measured() + offset;
    for (std::size_t i = 0; circuit_.sets_current() && i < times.size(); ++i) {
      out.potential()[offset + i] = circuit_.measured_potential(measured[i]);
      measured[i] = circuit_.current(0.0);
    }
    double largest = 0;
    for (std::size_t i = 0; i < times.size(); ++i) {
      measured[i] += direct_charging(equations_.cell(), circuit_.segment(), times[i]);
      largest = std::max(largest, std::abs(measured[i]));
    }
    sizer_.note_sample(largest);
    noise_ = std::max(noise_, step_noise_);
  }

  State state_at(double fraction) const {
    State state = state_;
    method_->fill_concentrations(fraction, state);
    return state;
  }

  /// Generous for any stiff method, and spent within seconds by an explicit one on a stiff problem.
  std::size_t step_allowance() const {
    const double periods = circuit_.segment().angular_frequency * circuit_.segment().duration;
    return plan_.fixed_step > 0 ? SIZE_MAX : static_cast<std::size_t>(std::min(1e5 + 100 * periods, 1e9));
  }

  void take_fixed_step() {
    const double duration = circuit_.segment().duration;
    const double count = strides_covering(duration, plan_.fixed_step);
    const auto taken = static_cast<double>(++steps_in_segment_);
    const Trial trial = attempt(duration / count, {.tolerance = 1e-5});
    if (!trial.solved()) fail("the fixed step is too long");
    accept(trial, duration / count, taken == count ? duration : taken * duration / count);
  }

  void repeat_step(double target) {
    if (repeated_ == plan_.repeat->size()) fail("the frozen grid has no more steps, so it is from another program");
    const TakenStep taken = (*plan_.repeat)[repeated_];
    const double end = std::min(taken.end, method_->interpolates() ? circuit_.segment().duration : target);
    if (end == taken.end) ++repeated_;
    IterationGoal goal = sizer_.iteration_goal();
    goal.tolerance *= 3;  // So that a small change of the parameters does not add an iteration.
    goal.at_least = taken.iterations;
    for (double step = end - time_; time_ < end;) {
      const Trial trial = attempt(step, goal);
      if (trial.solved()) accept(trial, step, end - time_ < 1.5 * step ? end : time_ + step);
      if (!trial.solved() && (step /= 2) < 1e-4 * (end - time_))
        fail("the frozen steps are too long for these parameters");
    }
  }

  void try_controlled_step(double target) {
    const double step = sizer_.propose(time_, target);
    if (!(step > 1e-14 * time_ && step > 1e-20 * target))
      throw StepsShrunk(failure("its steps have shrunk to nothing"));
    const Trial trial = attempt(step, sizer_.iteration_goal());
    if (trial.verdict > Verdict::diverged && sizer_.locates(time_, step, target)) ending_ = trial.verdict;
    if (ending_ == Verdict::cut_off) state_[layout_.circuit()] = circuit_.at_cut_off(state_[layout_.circuit()]);
    if (!sizer_.judge(trial, time_, step, target)) return;

    double end = time_ + step;
    for (const double stop : {target, circuit_.segment().duration}) {
      if (step == stop - time_) end = stop;
    }
    accept(trial, step, end);
    if (plan_.record != nullptr) plan_.record->push_back({end, trial.iterations});
  }

  Trial attempt(double step, const IterationGoal& goal) {
    ++steps_;
    return method_->attempt(state_, time_, step, goal);
  }

  void accept(const Trial& trial, double step, double end) {
    method_->accept(state_);
    time_ = end;
    inverse_step_ = 1 / step;
    step_noise_ = StepTuning::noise_in_sample * trial.noise;
    double charge = 0;
    for (int channel = 0; channel < layout_.channels; ++channel) charge += std::abs(state_[layout_.charge(channel)]);
    largest_charge_ = std::max(largest_charge_, charge);
  }

  const char* likely_cause() const {
    const Problem& problem = equations_.problem();
    if (!method_->interpolates())
      return "a stepper that is not made for stiff equations, or a rate law that is not finite";
    if (std::any_of(problem.names.surface.begin(), problem.names.surface.end(),
                    [](const auto& each) { return each.interaction > 0; })) {
      return "an attraction so strong that the surface wave folds, and the coverage would jump at once. With a finite "
             "rate_constant the jump is followed, and shows as hysteresis";
    }
    if (!problem.chemistry.linear())
      return "a reaction that runs away, is extremely fast, or has a rate that is not finite";
    if (circuit_.sets_current()) return "a potential that nothing determines; give the electrode a capacitance";
    if (equations_.cell().resistance > 0)
      return "an ohmic drop under which the cell is unstable, or a rate law that is not finite";
    return "a rate law that is not finite, or a parameter that is many decades off";
  }

  [[noreturn]] void fail(const char* symptom) const { throw SolverError(failure(symptom)); }

  std::string failure(const char* symptom) const {
    const Segment& segment = circuit_.segment();
    const double potential =
        circuit_.sets_current() ? circuit_.measured_potential(state_[layout_.circuit()]) : segment.potential(time_);
    return "the solver does not converge at t = " + number_text(segment.start_time + time_) +
           " s, E = " + number_text(potential) + " V: " + symptom + ". The likely cause is " + likely_cause();
  }

  Equations equations_;
  const StateLayout& layout_;
  Circuit circuit_;
  StepPlan plan_;
  State rest_;
  State state_;
  std::unique_ptr<Method> method_;
  StepSizer sizer_;
  std::optional<Roughness> roughness_;
  std::function<void(double)> after_step_;

  double potential_;
  double time_ = 0;
  Verdict ending_ = Verdict::solved;
  double inverse_step_ = 0;
  std::size_t steps_ = 0;
  std::size_t steps_in_segment_ = 0;
  std::size_t repeated_ = 0;
  double step_noise_ = 0;
  double noise_ = 0;
  double largest_charge_ = 0;
  std::array<double, SampleBlock::capacity> fractions_{};
};

}  // namespace emuvolt::detail
