#pragma once

// The two uses of a ModelSelection: is there a film, and what does a model lack?

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/fit/detail/rivals/plan_fitter.hpp"
#include "emuvolt/fit/detail/rivals/suggestion.hpp"
#include "emuvolt/fit/detail/rivals/verdict.hpp"
#include "emuvolt/fit/problem.hpp"

namespace emuvolt {
namespace detail::fitting {

/// A model as the user gave it, with its film or without, and its fit.
struct Origin {
  std::string name;
  const Plan& plan;
  const FitResult& fit;
};

/// Simulations well within the noise rank models as exact ones would, at half the cost.
inline FitOptions search_options(const std::vector<Origin>& origins, FitOptions options) {
  constexpr double loosest = 1e-3;
  double noise = infinite;
  for (const Origin& origin : origins) noise = std::min(noise, misfit_of(origin.fit).noise());
  options.tolerance = std::max(options.tolerance, std::min(noise / 4, loosest));
  return options;
}

inline PlanFitter fitter_for(const std::vector<Origin>& origins, const FitOptions& options) {
  std::vector<std::string> names;
  std::vector<Plan> bases;
  for (const Origin& origin : origins) {
    names.push_back(origin.name);
    // The paper's scheme can simulate few of the rivals.
    for (CurveCase& curve : bases.emplace_back(origin.plan).cases) curve.base.remove("numerics");
  }
  std::vector<Explanation> explanations = explanations_for(bases.back().start_case(0));
  return {std::move(names), std::move(bases), std::move(explanations), search_options(origins, options)};
}

inline std::vector<KnownValues> fitted_values(const std::vector<Origin>& origins) {
  std::vector<KnownValues> all;
  for (const Origin& origin : origins) {
    KnownValues& values = all.emplace_back();
    for (const FittedParameter& one : origin.fit.parameters) values[lasting_name(origin.plan, one.name)] = one.value;
  }
  return all;
}

/// With errors, if it is not the fit that the user has already. It starts at its minimum, so needs no other starts.
inline std::optional<FitResult> whole_fit_of(const Contender& first, const PlanFitter& fitter,
                                             const FitResult& from_guess, const FitOptions& options) {
  if (first.model.additions.empty() && evidence_for(first.misfit, misfit_of(from_guess)) <= strong_evidence) return {};
  StartedPlan best(fitter.plan_of(first.model).value_or(Plan{}), options, first.model.corrections);
  return best.fit.failure() ? std::nullopt : std::optional(best.fit.finish(options.max_iterations));
}

/// Says how the open choice could be made.
inline std::optional<Suggestion> suggest(const PlanFitter& fitter, Judgement& judgement) {
  if (judgement.one == nullptr) return {};
  const auto plan_of = [&](const Contender* one) { return fitter.plan_of(one->model).value_or(Plan{}); };
  const double tolerance = fitter.options().tolerance;
  const Suggestion best = most_telling_experiment(plan_of(judgement.one), plan_of(judgement.other), tolerance);
  if (best.difference <= tolerance) {
    judgement.conclusion += " No sweep, square wave or potential step that was simulated tells the two apart.";
    return {};
  }
  judgement.conclusion += " The two differ most in " + experiment_text(best) + ": by " + percent_text(best.difference) +
                          " of the largest current, against noise of " + percent_text(judgement.one->misfit.noise()) +
                          " in these data.";
  return best;
}

/// The judgement's conclusion gains what the ranking adds to it.
inline Ranking ranking_of(const Standings& standings, const PlanFitter& fitter, const std::vector<Origin>& origins,
                          const FitOptions& options, Judgement& judgement) {
  std::vector<bool> has_film;
  has_film.reserve(origins.size());
  for (const Origin& origin : origins) has_film.push_back(origin.plan.has_a_film());
  const Contender& first = standings.first();
  Ranking ranking{ranked(standings, has_film), whole_fit_of(first, fitter, origins[first.model.base].fit, options),
                  suggest(fitter, judgement), fitter.untried(standings)};
  if (!ranking.untried.empty()) judgement.conclusion += " Some explanations could not be tried, so they remain open.";
  return ranking;
}

/// The fit of the file's own model is what a user reads first, so it must not hide that another is far better.
inline void warn_if_beaten(const Ranking& ranking, FitResult& fit) {
  if (!ranking.best || evidence_for(misfit_of(*ranking.best), misfit_of(fit)) <= strong_evidence) return;
  add_warning(fit,
              {DiagnosticCode::better_model, "The best of the ranking, \"" + ranking.models.front().name +
                                                 "\", fits clearly better than this, so prefer its values to these."});
}

/// A uniform fit that merely started badly must not count as evidence for the film.
inline FitResult fit_uniform(Plan plan, const FitResult& film, const FitOptions& options) {
  FitResult uniform = plan.run(options);
  if (!uniform.correlated_residuals || uniform.stop == FitStop::cancelled) return uniform;
  for (FitParameter& parameter : plan.parameters) {
    const auto found = std::ranges::find(film.parameters, parameter.name, &FittedParameter::name);
    if (found != film.parameters.end() && !found->undetermined) parameter.start = found->value;
  }
  QuickFit again(simulate_with(plan), plan.parameters, plan.data, options);
  if (again.failure()) return uniform;
  again.descend({.max_iterations = options.max_iterations, .slight_share = 0.001}, [](double) { return true; });
  if (again.misfit().relative_rms() >= 0.999 * uniform.relative_rms) return uniform;
  FitResult second = plan.run(options);
  return second.converged && second.relative_rms < uniform.relative_rms ? second : uniform;
}

/// A sphere misses a disk's current by a little, and in good data a film can live on that.
inline void try_true_disk(ModelSelection& selection, const PlanFitter& fitter) {
  for (Candidate model : {selection.leader(with_film), selection.leader(without_film)}) {
    if (FilmRules::is_outclassed(selection.standings(), model) || std::erase(model.additions, edge_effect) == 0)
      continue;
    model.base = without_film;
    model.additions.push_back(true_disk);
    model.values.erase("electrode.radius");
    selection.fit_closely(model);
  }
  if (!fitter.has_a_disk(selection.leader(without_film))) return;
  selection.grow();
  selection.exchange(without_film, with_film);
  selection.confirm_finalists();
}

/// After each side has grown by itself.
inline void share_additions(ModelSelection& selection, const PlanFitter& fitter) {
  if (!FilmRules::is_outclassed(selection.standings(), selection.leader(without_film)))
    selection.exchange(without_film, with_film);
  selection.grow();
  selection.exchange(with_film, without_film);
  selection.grow();
  if (weigh_film(selection.standings()).verdict == FilmVerdict::film) try_true_disk(selection, fitter);
}

inline constexpr const char* cancelled_conclusion = "The comparison was cancelled, so it decides nothing.";

}  // namespace detail::fitting

EMUVOLT_API FilmComparison FitProblem::compare_film(const FitOptions& options) const {
  using namespace detail::fitting;
  const Plan film = make_plan(guess_, *entries_);
  if (!film.has_a_film()) {
    const std::string problem = "there is no film to compare: medium.profile must be sigmoid or tabulated";
    if (!entries_->is_fit_file) throw InputError(problem, DiagnosticCode::no_film);
    entries_->source->fail(0, problem, DiagnosticCode::no_film, "medium.profile");
  }
  const Plan uniform = make_plan(guess_, *entries_, false);
  FilmComparison found{.film = film.run(options), .conclusion = cancelled_conclusion};
  found.uniform = fit_uniform(uniform, found.film, options);
  found.evidence = evidence_for(misfit_of(found.film), misfit_of(found.uniform));
  if (found.film.stop == FitStop::cancelled || found.uniform.stop == FitStop::cancelled) return found;

  const std::vector<Origin> origins{{"film", film, found.film}, {"no film", uniform, found.uniform}};
  PlanFitter fitter = fitter_for(origins, options);
  const FilmRules rules;
  ModelSelection selection(fitter.repertoire(), fitter, rules, options.max_iterations);
  selection.run(fitted_values(origins));
  if (!fitter.is_cancelled()) share_additions(selection, fitter);
  if (fitter.is_cancelled()) return found;

  const Standings standings = selection.standings();
  Judgement judgement = judge_film(standings);
  found.ranking = ranking_of(standings, fitter, origins, options, judgement);
  found.verdict = judgement.verdict;
  found.conclusion = judgement.conclusion;
  found.lead = standings.lead(standings.best(with_film).misfit, standings.best(without_film).misfit);
  warn_if_beaten(found.ranking, found.film);
  return found;
}

EMUVOLT_API ModelComparison FitProblem::compare_models(const FitOptions& options) const {
  using namespace detail::fitting;
  const Plan plan = make_plan(guess_, *entries_);
  ModelComparison found{.fit = plan.run(options), .conclusion = cancelled_conclusion};
  if (found.fit.stop == FitStop::cancelled) return found;

  const std::vector<Origin> origins{{"as given", plan, found.fit}};
  PlanFitter fitter = fitter_for(origins, options);
  const SelectionRules rules;
  ModelSelection selection(fitter.repertoire(), fitter, rules, options.max_iterations);
  selection.run(fitted_values(origins));
  if (fitter.is_cancelled()) return found;

  const Standings standings = selection.standings();
  Judgement judgement = judge_additions(standings);
  found.ranking = ranking_of(standings, fitter, origins, options, judgement);
  found.conclusion = judgement.conclusion;
  warn_if_beaten(found.ranking, found.fit);
  return found;
}

}  // namespace emuvolt
