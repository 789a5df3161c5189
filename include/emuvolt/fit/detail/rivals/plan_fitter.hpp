#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/fit/detail/quick_fit.hpp"
#include "emuvolt/fit/detail/rivals/explanations.hpp"
#include "emuvolt/fit/detail/rivals/stand_in.hpp"
#include "emuvolt/fit/detail/selection/selection.hpp"

namespace emuvolt::detail::fitting {

/// A plan with its QuickFit.
struct StartedPlan {
  StartedPlan(Plan given, const FitOptions& options, const Corrections& corrections = {})
      : plan(std::move(given)), fit(simulate_corrected(plan, corrections), plan.parameters, plan.data, options) {}

  KnownValues values() const {
    KnownValues known;
    for (std::size_t i = 0; const double value : fit.values())
      known[lasting_name(plan, plan.parameters[i++].name)] = value;
    return known;
  }

  Plan plan;
  QuickFit fit;
};

/// Fits plans with explanations added to them.
class PlanFitter final : public ModelFitter {
 public:
  /// There is a name for each of the `bases`. The last of them gives the scales.
  PlanFitter(std::vector<std::string> names, std::vector<Plan> bases, std::vector<Explanation> explanations,
             FitOptions options)
      : bases_(std::move(bases)),
        explanations_(std::move(explanations)),
        repertoire_{std::move(names)},
        scales_(scales_of(bases_.back())),
        options_(std::move(options)) {
    for (const Explanation& one : explanations_) repertoire_.additions.push_back({one.name, one.strengths, one.cause});
  }

  const Repertoire& repertoire() const { return repertoire_; }
  const Plan& base(std::size_t index) const { return bases_[index]; }
  const FitOptions& options() const { return options_; }

  /// At the candidate's values. Empty if an addition changes nothing.
  std::optional<Plan> plan_of(const Candidate& model) const {
    Plan amended = bases_[model.base];
    for (FitParameter& parameter : amended.parameters) start_from(model.values, amended, parameter);
    for (const std::size_t addition : model.additions) {
      Amendment amendment(amended, model.values);
      explanations_[addition].add(amendment, scales_, model.strength);
      if (!amendment.has_changed()) return std::nullopt;
    }
    return amended;
  }

  bool has_a_disk(const Candidate& model) const {
    return std::ranges::any_of(bases_[model.base].cases, is_disk, &CurveCase::base) || model.has(true_disk);
  }

  std::optional<Contender> fit(const Candidate& model, const Patience& patience, bool may_estimate) override {
    if (!may_estimate && has_a_disk(model)) return fit_at_disk(model, patience);
    const std::optional<Descended> found = descend(model, patience);
    return found ? std::optional(found->contender) : std::nullopt;
  }

  std::optional<Outlook> look_ahead(const Candidate& leader, const std::vector<Candidate>& larger) override {
    const std::unique_ptr<StartedPlan> present = start(leader);
    if (!present) return std::nullopt;
    Outlook outlook{present->fit.misfit()};
    for (const Candidate& model : larger) {
      const std::unique_ptr<StartedPlan> ahead = start(model);
      outlook.promised.push_back(ahead ? std::optional(ahead->fit.promise(present->fit)) : std::nullopt);
    }
    return outlook;
  }

  Candidate from_guess(Candidate model) const override {
    const Plan& plan = bases_[model.base];
    for (const FitParameter& one : plan.parameters) model.values.erase(lasting_name(plan, one.name));
    return model;
  }

  bool needs_close_fit(const Candidate& model) const override { return model.additions.empty() && has_a_disk(model); }
  bool is_cancelled() const override { return is_cancelled_; }

  /// The explanations that are in no model because they always failed, each with the reason.
  std::vector<std::string> untried(const Standings& standings) const {
    std::vector<std::string> reasons;
    for (const auto& failure : failures_) {
      const auto has_it = [&](const Contender& one) { return one.model.has(failure.first); };
      if (standings.first_that(has_it) == nullptr)
        reasons.push_back(explanations_[failure.first].name + ": " + failure.second);
    }
    std::ranges::sort(reasons);
    return reasons;
  }

 private:
  struct Descended {
    Contender contender;
    double squares_at_start = 0;
  };

  void note_failure(const Candidate& model, const std::string& reason) {
    if (!model.additions.empty()) failures_.emplace(model.additions.back(), reason);
  }

  /// At its start. Null if it is no new model, or cannot be simulated there.
  std::unique_ptr<StartedPlan> start(const Candidate& model) {
    if (is_cancelled_) return nullptr;
    try {
      std::optional<Plan> plan = plan_of(model);
      if (!plan) return nullptr;
      auto started = std::make_unique<StartedPlan>(std::move(*plan), options_, model.corrections);
      const std::optional<std::string> failure = started->fit.failure();
      if (!failure) return started;
      note_failure(model, *failure);
    } catch (const InputError& error) {
      note_failure(model, error.what());
    }
    return nullptr;
  }

  std::optional<Descended> descend(Candidate model, const Patience& patience) {
    if (!has_a_disk(model)) model.corrections.clear();
    const std::unique_ptr<StartedPlan> quick = start(model);
    if (!quick) return {};
    const double squares_at_start = quick->fit.squares();
    FitProgress progress{.start = 1};
    progress.model = repertoire_.name_of(model);
    const bool is_settled = quick->fit.descend(patience, [&](double relative_rms) {
      progress.relative_rms = relative_rms;
      progress.simulations = quick->fit.simulations();
      is_cancelled_ = is_cancelled_ || (options_.observer && !options_.observer(progress));
      ++progress.iteration;
      return !is_cancelled_;
    });
    model.values = quick->values();
    const bool is_estimate = !model.corrections.empty();
    return Descended{{std::move(model), quick->fit.misfit(), is_settled, is_estimate}, squares_at_start};
  }

  /// Corrects the stand-in at the values reached and fits again, until the fit no longer leaves them.
  std::optional<Contender> fit_at_disk(Candidate model, const Patience& patience) {
    constexpr int most_rounds = 5;
    for (int round = 1; correct(model); ++round) {
      std::optional<Descended> found = descend(model, patience);
      if (!found) break;
      Contender& contender = found->contender;
      const bool has_stayed = found->squares_at_start < 1.05 * contender.misfit.resolved_squares();
      contender.is_estimate = false;
      contender.is_settled = contender.is_settled && has_stayed;
      if (has_stayed || round == most_rounds) return contender;
      model = contender.model;
    }
    return {};
  }

  /// Returns false if the disk cannot be simulated.
  bool correct(Candidate& model) {
    try {
      const std::optional<Plan> plan = is_cancelled_ ? std::nullopt : plan_of(model);
      if (plan) model.corrections = corrections_of(*plan, options_);
      return plan.has_value();
    } catch (const Error& error) {
      note_failure(model, error.what());
      return false;
    }
  }

  std::vector<Plan> bases_;
  std::vector<Explanation> explanations_;
  Repertoire repertoire_;
  Scales scales_;
  FitOptions options_;
  std::map<std::size_t, std::string> failures_;  ///< By addition.
  bool is_cancelled_ = false;
};

}  // namespace emuvolt::detail::fitting
