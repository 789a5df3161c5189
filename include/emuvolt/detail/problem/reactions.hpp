#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/detail/problem/detailed_balance.hpp"
#include "emuvolt/detail/reactions/stoichiometry.hpp"
#include "emuvolt/reaction.hpp"

namespace emuvolt::detail {

/// A step that is written as irreversible may close a cycle whose equilibrium constant, in powers of 1 M, is this
/// large.
inline constexpr double irreversible_constant = 1e4;

inline bool is_given(const PerPhase& value) { return !std::isnan(value.oil) || !std::isnan(value.water); }

/// `only` is the one phase that it runs in, if so.
inline void validate_reaction(const Reaction& reaction, const Stoichiometry& step, std::optional<Phase> only) {
  check_phases(step.key + ".forward", reaction.forward, only, require_not_negative);
  for (const auto& [name, value] :
       {std::pair(".backward", reaction.backward), std::pair(".equilibrium_constant", reaction.equilibrium_constant)}) {
    if (!step.reversible && is_given(value))
      refuse(step.key + name, std::isnan(value.oil) ? value.water : value.oil, "needs an equation with =, not ->");
  }
  if (is_given(reaction.backward)) check_phases(step.key + ".backward", reaction.backward, only, require_not_negative);
  if (!is_given(reaction.equilibrium_constant)) return;
  check_phases(step.key + ".equilibrium_constant", reaction.equilibrium_constant, only, require_positive);
  if (is_given(reaction.backward))
    refuse(step.key + ".backward", reaction.backward.water, "cannot be given together with equilibrium_constant");
}

/// NaN if only a cycle can tell.
inline double backward_constant(const Reaction& reaction, const Stoichiometry& step, Phase phase) {
  if (!step.reversible) return 0;
  return is_given(reaction.backward) ? reaction.backward[phase]
                                     : reaction.forward[phase] / reaction.equilibrium_constant[phase];
}

[[noreturn]] inline void refuse_open_reaction(const std::string& key) {
  refuse(key + ".backward", required,
         "give this or equilibrium_constant, since no cycle of other steps fixes it; or write the reaction with ->");
}

/// A rate constant of so many concentrations, in molar units.
inline std::string rate_constant_text(double value, std::size_t concentrations) {
  const std::string molar = concentrations == 1 ? "M" : "M^" + std::to_string(concentrations);
  return number_text(value * std::pow(1e3, concentrations)) + (concentrations == 0 ? " 1/s" : " 1/(" + molar + " s)");
}

/// A reaction in one phase of the medium, with its constants as they are given.
class PhaseReaction {
 public:
  PhaseReaction(const Problem& problem, const Reaction& reaction, const Stoichiometry& step, Phase phase)
      : problem_(&problem),
        step_(&step),
        phase_(phase),
        forward_(reaction.forward[phase]),
        backward_(backward_constant(reaction, step, phase)) {}

  bool open() const { return std::isnan(backward_); }

  /// Adds it to the balance, and warns if it breaks it.
  void check(DetailedBalance& balance, Problem& problem) const {
    const DetailedBalance::Change change = balance.change_of(as_written());
    const bool lossy = !step_->reversible && step_->right.count() + step_->right.buffered.size() == 0;
    if (lossy || !balance.add(change, log_buffers() + std::log(forward_) - std::log(backward_), step_->key)) return;
    const double consistent = consistent_backward(balance).value_or(0);
    const std::size_t left = step_->left.count() + step_->left.buffered.size();
    const std::size_t right = step_->right.count() + step_->right.buffered.size();
    const double molar_constant =
        forward_ / consistent * std::pow(1e3, static_cast<double>(left) - static_cast<double>(right));
    if (!(consistent > 0 && std::isfinite(consistent)) || (backward_ == 0 && molar_constant > irreversible_constant))
      return;
    warn_of_broken_balance(problem, step_->key, phase_, "backward = " + rate_constant_text(consistent, right - 1));
  }

  void close(const DetailedBalance& balance) {
    backward_ = consistent_backward(balance).value_or(required);
    if (!std::isfinite(backward_)) refuse_open_reaction(step_->key);
  }

  /// Its left side always has a field.
  ReactionProcess process() const {
    Process made = as_written();
    if (made.left.first < 0) std::swap(made.left, made.right);
    mark_autocatalysis(made, made.left, 1);
    mark_autocatalysis(made, made.right, -1);
    return {phase_, made};
  }

 private:
  /// `direction` is 1 for the side that drives the process forward.
  static void mark_autocatalysis(const Process& process, Side& side, double direction) {
    if (side.second < 0 || side.constant == 0) return;
    if (direction * process.change_of(side.first) > 0) std::swap(side.first, side.second);
    side.autocatalytic = direction * process.change_of(side.second) > 0;
  }

  double log_buffers() const {
    return std::log(step_->left.buffer(problem_->names, phase_) / step_->right.buffer(problem_->names, phase_));
  }

  std::optional<double> consistent_backward(const DetailedBalance& balance) const {
    const std::optional<double> implied = balance.implied(balance.change_of(as_written()));
    return implied ? std::optional(forward_ * std::exp(log_buffers() - *implied)) : std::nullopt;
  }

  Side side(const Molecules& molecules, double constant) const {
    const std::vector<int>& species = molecules.dissolved;
    const auto field = [&](std::size_t i) {
      return i < species.size() ? problem_->medium.field(species[i], phase_) : -1;
    };
    const Dependence filling = phase_ == Phase::oil ? Dependence::oil : Dependence::water;
    return {field(0), field(1), constant * molecules.buffer(problem_->names, phase_),
            species.empty()       ? filling
            : species.size() == 1 ? Dependence::none
                                  : inverse_of(phase_)};
  }

  Process as_written() const {
    Process made{side(step_->left, forward_), side(step_->right, backward_)};
    for (std::size_t i = 2; i < step_->right.dissolved.size(); ++i)
      made.further_products.push_back(problem_->medium.field(step_->right.dissolved[i], phase_));
    return made;
  }

  const Problem* problem_;
  const Stoichiometry* step_;
  Phase phase_;
  double forward_;
  double backward_;
};

inline void add_reactions(Problem& problem, std::span<const Reaction> reactions,
                          const std::vector<Stoichiometry>& steps, DetailedBalance& balance) {
  std::vector<PhaseReaction> all;
  for (std::size_t index = 0; index < reactions.size(); ++index) {
    const Reaction& reaction = reactions[index];
    require_phase(steps[index].key, reaction.phase, problem.medium);
    validate_reaction(reaction, steps[index], reaction.phase ? reaction.phase : only_phase(problem.medium));
    for (int field = 0; field < problem.medium.phases(); ++field) {
      const Phase phase = problem.medium.phase_of(field);
      if (reaction.phase.value_or(phase) != phase) continue;
      if (!all.emplace_back(problem, reaction, steps[index], phase).open()) all.back().check(balance, problem);
    }
  }
  for (PhaseReaction& reaction : all) {
    if (reaction.open()) reaction.close(balance);
    problem.reactions.push_back(reaction.process());
    problem.chemistry.processes.push_back(problem.reactions.back().process);
  }
}

}  // namespace emuvolt::detail
