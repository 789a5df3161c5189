#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "emuvolt/detail/medium/mode_vector.hpp"
#include "emuvolt/detail/medium/reaction_rates.hpp"

namespace emuvolt::detail {

/// The simplified Newton iteration for the concentrations at the stages of one step. Each correction is a pair of
/// sweeps. Products that merely follow are left out of it, and found once at its end if anybody wants them.
template <int Stages>
class MeshIteration {
 public:
  using Values = StageValues<Stages>;
  using Fluxes = std::vector<Values>;

  /// It works with the `system` and the `modes` of its owner.
  MeshIteration(const Equations& equations, Factorizations<Stages>& system, ModeVector<Stages>& modes,
                SolverFactory make_solver, bool wants_followers)
      : equations_(equations),
        tableau_(RadauTableau<Stages>::get()),
        system_(system),
        modes_(modes),
        linear_(equations.problem().chemistry.linear()),
        increments_(equations.concentrations()),
        stages_(increments_.size()),
        residuals_(increments_.size()),
        stage_scratch_(increments_.size()),
        residual_(increments_.size()),
        scratch_(increments_.size()),
        trend_(increments_.size()),
        weights_(equations.fields()) {
    const Problem& problem = equations.problem();
    for (int field = 0; field < problem.fields(); ++field)
      (problem.leaders.block_of[field] >= 0 ? leaders_ : followers_).push_back(field);
    for (const Process& process : problem.chemistry.processes) {
      if (process.second_order()) reactions_.emplace_back(equations, process);
    }
    if (wants_followers && !followers_.empty()) followers_system_.emplace(equations, problem.followers, make_solver, 1);
  }

  /// With `needs_residuals`, each correction starts from the true residuals.
  void begin_step(const double* state, double step, bool after_jump, bool needs_residuals) {
    step_ = step;
    is_first_ = true;
    needs_residuals_ = needs_residuals;
    predict(state, after_jump);
  }

  /// Of a concentration, as far as the iteration has come.
  const Values& stages(int index) const { return stages_[index]; }

  void linearise_at_stages() {
    each_of(leaders_, [&](int /*node*/, int /*field*/, int index) {
      scratch_[index] = (tableau_.weights * stages_[index]).sum();
    });
    if (equations_.space().columns) equations_.space().columns->even_out(scratch_.data());
    system_.linearise_at(scratch_.data(), step_);
    find_resistances(equations_, step_, residual_);
    for (ReactionRates<Stages>& reaction : reactions_) reaction.linearise_at(scratch_.data(), residual_.data());
  }

  /// The right side of a correction. After the first, the sweeps have met the equations with the assumed rates and the
  /// last fluxes, so only what changes in those is left.
  void load_correction() {
    const bool first = std::exchange(is_first_, false);
    // Columns take a flux only on the way back, so theirs cannot be taken out here.
    if (first || needs_residuals_ || equations_.space().columns) {
      load_residuals(leaders_, first);
    } else {
      modes_.clear();
      modes_.add_sources(fluxes_, -1);
    }
    in_best_vectors([&] {
      for (ReactionRates<Stages>& reaction : reactions_) {
        if (first) reaction.start_at(stages_.data());
        if (!first) reaction.move_line(stages_.data(), tableau_.to_modes, modes_.data());
      }
    });
  }

  /// The change is the largest root mean square over the stages, relative to each field's largest concentration.
  double correct(const Fluxes& fluxes) {
    fluxes_ = fluxes;
    modes_.substitute(system_, fluxes);
    double largest = 0;
    double sum = 0;  // Unlike a maximum, this shows a NaN.
    in_best_vectors([&] {
      each_of(leaders_, [&](int node, int field, int index) {
        const Values correction = residuals_[index] = modes_.in_stages(node, index);
        increments_[index] += correction;
        stages_[index] += correction;
        const double square = weights_[field] * weights_[field] * (correction * correction).sum();
        largest = std::max(largest, square);
        sum += square;
      });
      for (ReactionRates<Stages>& reaction : reactions_) reaction.follow(residuals_.data());
    });
    return std::isfinite(sum) ? std::sqrt(largest / Stages) : infinite;
  }

  double fastest_growth(const double* state) const {
    double fastest = 0;
    for (const ReactionRates<Stages>& reaction : reactions_)
      fastest = std::max(fastest, reaction.fastest_growth(state));
    return fastest;
  }

  void accept(double* state) {
    if (followers_system_) solve_followers(*followers_system_, state);
    for (int i = 0; i < equations_.concentrations(); ++i) state[i] += increments_[i].last();
    remember_trend();
  }

  /// Adds a weighted sum of the accepted step's stages.
  void add_to(const Values& stage_shares, double* concentrations) const {
    for (int i = 0; i < equations_.concentrations(); ++i) concentrations[i] += (stage_shares * increments_[i]).sum();
  }

 private:
  /// `visit(node, field, index in the state)`.
  template <class Visit>
  void each_of(const std::vector<int>& fields, Visit visit) const {
    for (const int field : fields) {
      for (int node = 0, end = equations_.nodes(), stride = equations_.fields(); node < end; ++node)
        visit(node, field, node * stride + field);
    }
  }

  void load_residuals(const std::vector<int>& fields, bool true_rates) {
    in_best_vectors([&] {
      equations_.residual(equations_.space(), stages_.data(), residuals_.data(), stage_scratch_);
      for (const ReactionRates<Stages>& reaction : reactions_) {
        if (!true_rates) reaction.assume(stages_.data(), residuals_.data());
      }
      const double inverse_step = 1 / step_;
      each_of(fields, [&](int node, int /*field*/, int index) {
        const double inertia = equations_.space().mass[node] * inverse_step;
        modes_.at(node, index) =
            tableau_.to_modes * (residuals_[index] - inertia * (tableau_.derivative * increments_[index]));
      });
    });
  }

  /// Their equations are linear, once the others are solved. The assumed rates conserve matter exactly.
  void solve_followers(Factorizations<Stages>& system, const double* state) {
    each_of(followers_, [&](int /*node*/, int /*field*/, int index) {
      stages_[index] = Values::all(state[index]);
      increments_[index] = {};
    });
    load_residuals(followers_, false);
    system.select(step_);
    modes_.eliminate(system);
    modes_.substitute(system, {});
    each_of(followers_,
            [&](int node, int /*field*/, int index) { increments_[index] = modes_.in_stages(node, index); });
  }

  void remember_trend() {
    if constexpr (Stages > 1) {
      const double per_time = 1 / (step_ * (1 - tableau_.nodes[Stages - 2]));
      each_of(leaders_, [&](int /*node*/, int /*field*/, int index) {
        trend_[index] = (increments_[index].last() - increments_[index][Stages - 2]) * per_time;
      });
    }
  }

  /// Carries on as the last step ended, but lets a falling concentration level off before zero.
  void predict(const double* state, bool after_jump) {
    std::fill(weights_.begin(), weights_.end(), 0.01 * equations_.problem().least_concentration());
    each_of(leaders_, [&](int /*node*/, int field, int index) {
      const double change = after_jump || linear_ ? 0 : trend_[index] * step_;
      const double levelling = change < -1e-300 ? -change / (std::abs(state[index]) + 1e-300) : 0;
      increments_[index] = change * tableau_.nodes;
      if (levelling > 0) increments_[index] = increments_[index] / (1 + levelling * tableau_.nodes);
      stages_[index] = state[index] + increments_[index];
      weights_[field] = std::max(weights_[field], std::abs(state[index]));
    });
    for (double& weight : weights_) weight = 1 / weight;
  }

  const Equations& equations_;
  const RadauTableau<Stages>& tableau_;
  Factorizations<Stages>& system_;
  ModeVector<Stages>& modes_;
  bool linear_;
  std::vector<int> leaders_;
  std::vector<int> followers_;
  std::optional<Factorizations<Stages>> followers_system_;
  std::vector<ReactionRates<Stages>> reactions_;  ///< The second-order ones.

  double step_ = 0;
  bool needs_residuals_ = false;
  bool is_first_ = false;
  Fluxes fluxes_;  ///< Of the last correction.

  std::vector<Values> increments_;
  std::vector<Values> stages_;
  std::vector<Values> residuals_;
  std::vector<Values> stage_scratch_;
  std::vector<double> residual_;
  std::vector<double> scratch_;
  std::vector<double> trend_;
  std::vector<double> weights_;
};

}  // namespace emuvolt::detail
