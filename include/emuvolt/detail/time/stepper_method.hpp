#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>

#include "emuvolt/detail/time/method.hpp"
#include "emuvolt/detail/time/stepped_system.hpp"

namespace emuvolt::detail {

/// Any stepper policy. Its error is the difference between one step and two halves; fixed steps are taken whole, and
/// joined by straight lines.
class StepperMethod final : public Method {
 public:
  StepperMethod(const Engine& engine, const Equations& equations, const Circuit& circuit, bool fixed_steps)
      : step_(engine.step),
        order_(engine.order),
        circuit_(circuit),
        layout_(equations.layout()),
        system_(equations, circuit, fixed_steps),
        fixed_steps_(fixed_steps),
        end_(layout_.size()),
        whole_(layout_.size()) {}

  int error_order() const override { return order_ + 1; }
  bool interpolates() const override { return fixed_steps_; }

  Trial attempt(const State& state, double time, double step, const IterationGoal& goal) override {
    system_.begin_attempt({.tolerance = iteration_share * goal.tolerance, .current_scale = goal.current_scale});
    start_ = state;
    std::copy(state.begin(), state.end(), end_.data());
    step_(system_, end_, time, step);
    if (fixed_steps_ || !finite(end_)) return {verdict()};

    whole_.swap(end_);
    std::copy(state.begin(), state.end(), end_.data());
    step_(system_, end_, time, step / 2);
    step_(system_, end_, time + step / 2, step / 2);
    Trial trial{verdict()};
    for (int signal = 0; signal < layout_.signals(); ++signal) {
      const double halves = end_[layout_.signal(signal)];
      const double whole = whole_[layout_.signal(signal)];
      trial.add(circuit_, layout_, signal, std::abs(halves - whole), std::min(std::abs(halves), std::abs(whole)));
    }
    return trial;
  }

  void accept(State& state) override { std::copy_n(end_.data(), state.size(), state.begin()); }

  void sample(int signal, std::span<const double> fractions, double* out) const override {
    for (const double fraction : fractions) *out++ = between(layout_.signal(signal), fraction);
  }

  void fill_concentrations(double fraction, State& state) const override {
    for (int i = 0; fraction != 1 && i < layout_.concentrations; ++i) state[i] = between(i, fraction);
  }

  std::size_t factorizations() const override { return system_.factorizations(); }

 private:
  /// The error is a small difference of two solutions, so each must be iterated much further than the goal.
  static constexpr double iteration_share = 1e-3;

  bool finite(const State& values) const {
    return std::all_of(values.data(), values.data() + layout_.size(),
                       [](double value) { return std::isfinite(value); });
  }

  Verdict verdict() const { return finite(end_) ? circuit_.judge(end_[layout_.circuit()]) : system_.failure(); }

  double between(int index, double fraction) const { return std::lerp(start_[index], end_[index], fraction); }

  StepFunction step_;
  int order_;
  const Circuit& circuit_;
  const StateLayout& layout_;
  SteppedSystem system_;
  bool fixed_steps_;
  State start_;
  State end_;
  State whole_;
};

}  // namespace emuvolt::detail
