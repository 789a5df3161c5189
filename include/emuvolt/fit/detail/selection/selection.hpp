#pragma once

// A search over amendments to models. It knows no chemistry, no film and no simulator.

#include <algorithm>
#include <cstddef>
#include <functional>
#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "emuvolt/error.hpp"
#include "emuvolt/fit/detail/selection/standings.hpp"

namespace emuvolt::detail::fitting {

/// What a model and those that add to it promise, before any of these is fitted.
struct Outlook {
  Misfit present;
  std::vector<std::optional<Misfit>> promised{};  ///< Empty for one that is no new model, or cannot be simulated.
};

/// Fits the models of a Repertoire to the data.
class ModelFitter {
 public:
  ModelFitter() = default;
  ModelFitter(const ModelFitter&) = delete;
  ModelFitter& operator=(const ModelFitter&) = delete;
  virtual ~ModelFitter() = default;

  /// Empty if an addition changes nothing, or the model cannot be simulated. Only with `may_estimate` may the outcome
  /// be an estimate.
  virtual std::optional<Contender> fit(const Candidate& model, const Patience& patience, bool may_estimate) = 0;

  /// Empty if `leader` cannot be simulated. Each of `larger` has one addition more.
  virtual std::optional<Outlook> look_ahead(const Candidate& leader, const std::vector<Candidate>& larger) = 0;

  /// The same model, with its base's own parameters back at the user's guess.
  virtual Candidate from_guess(Candidate model) const { return model; }

  /// Whether even a first look at it must be a close fit.
  virtual bool needs_close_fit(const Candidate& /*model*/) const { return false; }

  virtual bool is_cancelled() const { return false; }
};

/// How far a ModelSelection goes. As they stand, these treat all bases alike and seek the one best model.
class SelectionRules {
 public:
  static constexpr std::size_t most_additions = 7;

  SelectionRules() = default;
  SelectionRules(const SelectionRules&) = delete;
  SelectionRules& operator=(const SelectionRules&) = delete;
  virtual ~SelectionRules() = default;

  /// Whether the best model on a base should look for a further addition.
  virtual bool may_grow(const Standings& standings, std::size_t base) const {
    return standings.best(base).model.additions.size() < most_additions && !is_hopeless(standings, base);
  }

  virtual bool may_add(const Repertoire& /*repertoire*/, const Candidate& /*leader*/, std::size_t /*addition*/) const {
    return true;
  }

  /// Whether no more work on a base could change the outcome.
  virtual bool is_hopeless(const Standings& /*standings*/, std::size_t /*base*/) const { return false; }

  /// Whether a base is fitted with every single addition, so that the ranking has them all.
  virtual bool tries_each(std::size_t /*base*/) const { return true; }

  /// Those on whose misfits the outcome rests.
  virtual std::vector<const Contender*> finalists(const Standings& standings) const { return {&standings.first()}; }
};

/// Stepwise selection: the best model on each base gains the addition that helps most, and loses those that it no
/// longer needs, until nothing helps. All subsets would be some hundred thousand fits.
class ModelSelection {
 public:
  /// All three must outlive it.
  ModelSelection(const Repertoire& repertoire, ModelFitter& fitter, const SelectionRules& rules,
                 std::size_t max_iterations)
      : repertoire_(repertoire), fitter_(fitter), rules_(rules), max_iterations_(max_iterations) {}

  /// Fits each base from its `starts`, and grows it. Throws SolverError if one cannot be simulated.
  void run(const std::vector<KnownValues>& starts) {
    for (std::size_t base = 0; base < repertoire_.bases.size(); ++base) {
      const Candidate plain{.base = base, .values = starts[base]};
      fit_closely(plain);
      if (fitter_.is_cancelled()) return;
      if (!fitted_.contains(plain.identity()))
        throw SolverError("the fit \"" + repertoire_.bases[base] +
                          "\" cannot be simulated again, so no rival can be tried");
    }
    grow();
  }

  /// The bases take turns, so that each can stop once another has settled the matter.
  void grow() {
    std::vector<std::size_t> growing(repertoire_.bases.size());
    std::iota(growing.begin(), growing.end(), std::size_t{0});
    while (!growing.empty()) std::erase_if(growing, [this](std::size_t base) { return !advance(base); });
    for (std::size_t base = 0; base < repertoire_.bases.size(); ++base) {
      if (!rules_.is_hopeless(standings(), base)) prune(base);
      if (is_new(leader(base), polished_)) fit_closely(leader(base));
    }
    confirm_finalists();
  }

  /// Whatever helped on one base is offered to another.
  void exchange(std::size_t from, std::size_t to) {
    Candidate model = leader(from);
    model.base = to;
    fit_roughly(model);
  }

  /// Leaves no estimate of this model: one that cannot be simulated in full is dropped.
  void fit_closely(const Candidate& model) {
    const std::optional<Contender> found = fitter_.fit(model, {max_iterations_, noise_squares(), 0.01}, false);
    const auto kept = fitted_.find(model.identity());
    if (kept != fitted_.end() && kept->second.is_estimate) fitted_.erase(kept);
    keep(found);
  }

  /// Nothing is decided by an estimate. A model that falls back when it is fitted closely makes way for the next.
  void confirm_finalists() {
    while (true) {
      const Standings now = standings();
      const std::vector<const Contender*> finalists = rules_.finalists(now);
      const auto estimate = std::ranges::find_if(finalists, &Contender::is_estimate);
      if (estimate == finalists.end()) return;
      fit_closely((*estimate)->model);
    }
  }

  /// There must have been a fit.
  Standings standings() const {
    std::vector<Contender> contenders;
    contenders.reserve(fitted_.size());
    for (const auto& entry : fitted_) contenders.push_back(entry.second);
    return {repertoire_, std::move(contenders)};
  }

  Candidate leader(std::size_t base) const { return standings().best(base).model; }

 private:
  static constexpr std::size_t fits_a_round = 3;

  /// A model worth fitting, and by how much it should beat the one it adds to.
  struct Prospect {
    Candidate model;
    double lead;
  };

  static bool is_new(const Candidate& model, std::set<Candidate::Identity>& seen) {
    return seen.insert(model.identity()).second;
  }

  Misfit best_misfit(std::size_t base) const { return standings().best(base).misfit; }

  double noise_squares() const {
    if (fitted_.empty()) return 0;
    const Misfit best = standings().first().misfit;
    return best.squares - best.smooth_squares;
  }

  /// Fits only so far as to see whether it can beat the best on its base.
  void fit_roughly(const Candidate& model) {
    constexpr std::size_t few_iterations = 15;
    if (fitter_.needs_close_fit(model)) return fit_closely(model);
    const Patience patience{std::min(few_iterations, max_iterations_), noise_squares(), 0.05,
                            best_misfit(model.base).squares};
    keep(fitter_.fit(model, patience, true));
  }

  void keep(const std::optional<Contender>& found) {
    if (!found) return;
    Contender& kept = fitted_.try_emplace(found->model.identity(), *found).first->second;
    const double ratio = found->misfit.squares / kept.misfit.squares;
    // A further fit that ends where one was cut short shows that it had arrived.
    if (ratio < 1.01 && found->is_settled) kept.is_settled = true;
    // An estimate must be clearly better to displace a result, since it then has to be fitted again.
    if (ratio < (found->is_estimate && !kept.is_estimate ? 0.95 : 1)) kept = *found;
  }

  /// One round. Returns whether it gained enough to go on.
  bool advance(std::size_t base) {
    constexpr double worthwhile = 0.1;
    if (!rules_.may_grow(standings(), base) || !is_new(leader(base), extended_)) return false;
    const Misfit before = best_misfit(base);
    extend(leader(base));
    restart(base);
    confirm_finalists();
    return share_removed(best_misfit(base), before) >= worthwhile;
  }

  /// Only the likeliest additions are fitted, but for those that the first round must try.
  void extend(const Candidate& present) {
    const bool is_first_round = present.additions.empty();
    const bool misses = !best_misfit(present.base).is_noise();
    std::size_t place = 0;
    for (const Prospect& prospect : prospects_of(present)) {
      const bool is_promising = place++ < fits_a_round && (prospect.lead > 0 || misses);
      const bool is_due = rules_.tries_each(present.base) ||
                          repertoire_.additions[prospect.model.additions.back()].cause == Cause::circuit;
      if (is_promising || (is_first_round && is_due)) fit_roughly(prospect.model);
    }
  }

  /// With each addition that it may gain, at each strength.
  std::vector<Candidate> extensions_of(const Candidate& present) const {
    std::vector<Candidate> larger;
    for (std::size_t addition = 0; addition < repertoire_.additions.size(); ++addition) {
      if (present.has(addition) || !rules_.may_add(repertoire_, present, addition)) continue;
      for (const double strength : repertoire_.additions[addition].strengths) {
        Candidate& model = larger.emplace_back(present);
        model.additions.push_back(addition);
        model.strength = strength;
      }
    }
    return larger;
  }

  /// Each addition from its most promising start, the best first.
  std::vector<Prospect> prospects_of(const Candidate& present) {
    const std::vector<Candidate> larger = extensions_of(present);
    const std::optional<Outlook> outlook = fitter_.look_ahead(present, larger);
    if (!outlook) return {};
    const Standings now = standings();
    std::vector<Prospect> prospects;
    for (std::size_t i = 0; i < larger.size(); ++i) {
      const std::optional<Misfit>& promised = outlook->promised[i];
      const double lead = promised ? now.lead(*promised, outlook->present) : -infinite;
      if (!(lead > -infinite)) continue;
      if (prospects.empty() || prospects.back().model.additions != larger[i].additions)
        prospects.push_back({larger[i], lead});
      if (lead > prospects.back().lead) prospects.back() = {larger[i], lead};
    }
    std::ranges::stable_sort(prospects, std::greater{}, &Prospect::lead);
    return prospects;
  }

  /// The base's own parameters were bent to make up for what was missing, perhaps to where they have no effect and
  /// cannot return. So they start again from the guess.
  void restart(std::size_t base) {
    const Candidate model = leader(base);
    if (best_misfit(base).is_noise() || model.additions.empty() || !is_new(model, restarted_)) return;
    fit_roughly(fitter_.from_guess(model));
  }

  /// An early addition may only have stood in for a later one.
  void prune(std::size_t base) {
    const Candidate model = leader(base);
    if (!is_new(model, pruned_)) return;
    for (std::size_t i = 0; i < model.additions.size(); ++i) {
      Candidate fewer = model;
      fewer.additions.erase(fewer.additions.begin() + static_cast<std::ptrdiff_t>(i));
      fit_roughly(fewer);
    }
    if (leader(base).additions.size() < model.additions.size()) prune(base);
  }

  const Repertoire& repertoire_;
  ModelFitter& fitter_;
  const SelectionRules& rules_;
  std::size_t max_iterations_;
  std::map<Candidate::Identity, Contender> fitted_;  ///< The best fit of each model.
  std::set<Candidate::Identity> extended_;
  std::set<Candidate::Identity> restarted_;
  std::set<Candidate::Identity> pruned_;
  std::set<Candidate::Identity> polished_;
};

}  // namespace emuvolt::detail::fitting
