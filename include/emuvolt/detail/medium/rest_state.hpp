#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "emuvolt/detail/medium/equations.hpp"
#include "emuvolt/detail/medium/factor_rounding.hpp"
#include "emuvolt/detail/medium/shifted_solver.hpp"

namespace emuvolt::detail {

/// The steady profile in a graded medium, with no flux at the electrode.
///
/// It is one backward Euler step of practically infinite length toward a fixed bulk. In a thin layer the steady
/// equations are singular, so there it is a few long steps, which keep the total amount. Steps also shorten when
/// second-order chemistry keeps Newton's method from converging.
class RestState {
 public:
  RestState(const Equations& equations, SolverFactory make_solver)
      : equations_(equations),
        space_(equations.space()),
        closed_(equations.problem().shape.wall.has_value()),
        padded_{equations.nodes(), equations.fields()},
        residual_(equations.concentrations()),
        scratch_(residual_.size()) {
    if (!closed_) space_.fix_last_node();
    solver_ = make_solver(space_, equations.problem().layout, 1, 1);
    values_.resize(padded_.size() * solver_->numbers_per_field());
  }

  void solve(State& state) {
    if (!space_.inverse_fraction.empty()) fill_phases_evenly(state);
    const double slowest = slowest_time(state);
    double longest = closed_ ? std::min(1e2 * slowest, longest_conserving_step()) : 1e14 * slowest;
    double step = longest;
    bool started = false;
    for (int attempt = 0; attempt < 300; ++attempt) {
      State next = state;
      if (!take_step(state, step, next)) {
        // In a thin layer, rounding limits the step; more and shorter ones then do as well.
        if (closed_ && started) longest = step / 10;
        step /= started && closed_ ? 10 : 1e3;
        continue;
      }
      const bool settled =
          closed_ ? relative_change(state, next) < 1e-8 * std::min(1.0, step / slowest) : step == longest;
      state = std::move(next);
      if (settled) return;
      step = std::min(10 * step, longest);
      started = true;
    }
    throw SolverError(
        "the rest state before t = 0 does not converge. The likely cause is a phase transfer or reaction "
        "over 1e14 times faster than diffusion through the medium, or reactions that never settle");
  }

 private:
  /// The equilibrium of volume-averaged transport, unless the chemistry breaks detailed balance.
  void fill_phases_evenly(State& state) const {
    const Medium& medium = equations_.problem().medium;
    const Fractions bulk = medium.bulk();
    const std::vector<double> stated = equations_.amounts(state);
    for (int i = 0; i < equations_.concentrations(); ++i)
      state[i] /= bulk[medium.phase_of(i)] * space_.inverse_fraction[i];
    if (!closed_) return;

    const std::vector<double> filled = equations_.amounts(state);
    for (int i = 0; i < equations_.concentrations(); ++i) {
      const int species = i % equations_.fields() / 2;
      if (filled[species] > 0) state[i] *= stated[species] / filled[species];
    }
  }

  double slowest_time(const State& state) {
    double slowest = 0;
    for (int field = 0; field < equations_.fields(); ++field) {
      slowest = std::max(slowest,
                         100 * space_.distance.back() * space_.distance.back() / equations_.problem().diffusion(field));
    }
    // Mixed evenly: a phase that the bulk lacks starts empty, and its reactions would seem to take for ever.
    const MediumFactors even({.oil = 0.5, .water = 0.5});
    std::vector<double> mixed(equations_.fields());
    for (int field = 0; field < equations_.fields(); ++field)
      mixed[field] = std::midpoint(state[field], state[field ^ 1]);
    for (const Process& process : equations_.problem().chemistry.processes) {
      double rate = 0;
      process.each_derivative(even, mixed.data(), [&](int /*field*/, double slope) { rate += std::abs(slope); });
      if (rate > 0) slowest = std::max(slowest, 1 / rate);
    }
    return slowest;
  }

  /// Over a longer step, the total amount in a thin layer is lost in rounding, and no residual shows that.
  double longest_conserving_step() const {
    constexpr double rounding_allowed = 0.1;
    const double crossing = space_.distance.back() * space_.distance.back() / equations_.problem().largest_diffusion();
    return crossing * rounding_allowed / FactorRounding(equations_)(crossing);
  }

  double relative_change(const State& before, const State& after) const {
    const double trace = 1e-3 * equations_.problem().least_concentration();
    double largest = 0;
    for (int i = 0; i < equations_.concentrations(); ++i) {
      const double change = std::abs(after[i] - before[i]) / (std::abs(after[i]) + trace);
      if (!std::isfinite(change)) return infinite;
      largest = std::max(largest, change);
    }
    return largest;
  }

  bool take_step(const State& start, double step, State& state) {
    const Complex shift = 1 / step;
    double previous = infinite;
    for (int iteration = 0; iteration < 40; ++iteration) {
      if (iteration == 0 || !equations_.problem().chemistry.linear()) {
        equations_.jacobian(state.data(), jacobian_);
        solver_->factor(0, {&shift, 1}, jacobian_);
      }
      const State before = state;
      correct(start, step, state);
      const double change = relative_change(before, state);
      const bool at_rounding_level = change < 1e-8 && change > previous / 2;
      if (change < 1e-12 || at_rounding_level) return true;
      if (change == infinite) return false;
      previous = change;
    }
    return false;
  }

  void correct(const State& start, double step, State& state) {
    const std::size_t width = solver_->numbers_per_field();
    equations_.residual(space_, state.data(), residual_.data(), scratch_);
    std::fill(values_.begin(), values_.end(), 0.0);  // A failed step may have left NaNs in the padding.
    padded_.each([&](int node, int i, int at) {
      values_[at * width] = residual_[i] - space_.mass[node] * (state[i] - start[i]) / step;
    });
    solver_->eliminate(0, values_.data());
    std::fill_n(values_.begin(), equations_.fields() * width, 0.0);
    solver_->substitute(0, values_.data());
    padded_.each([&](int /*node*/, int i, int at) { state[i] += values_[at * width]; });
  }

  const Equations& equations_;
  SpatialOperator space_;
  bool closed_;
  PaddedIndex padded_;
  std::unique_ptr<ShiftedSolver> solver_;
  std::vector<double> residual_;
  std::vector<double> scratch_;
  std::vector<double> jacobian_;
  std::vector<double> values_;
};

/// The state at t = 0.
inline State rest_state(const Equations& equations, SolverFactory make_solver) {
  const Problem& problem = equations.problem();
  State state = equations.make_state([&](int i) { return problem.bulk[i % equations.fields()]; });
  if (problem.medium.graded() && problem.fields() > 0) RestState(equations, make_solver).solve(state);
  if (problem.cover_surface != nullptr) {
    std::vector<double> ports = ports_of(problem, equations.layout(), state.data());
    problem.cover_surface(problem, ports.data());
    std::copy(ports.begin() + problem.fields(), ports.end(), state.begin() + equations.layout().amount(0));
  }
  return state;
}

}  // namespace emuvolt::detail
