#pragma once

#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "emuvolt/fit/comparison.hpp"
#include "emuvolt/fit/detail/selection/selection.hpp"
#include "emuvolt/fit/detail/warnings.hpp"
#include "emuvolt/fit/ranking.hpp"

namespace emuvolt::detail::fitting {

/// The two bases of a film's comparison.
inline constexpr std::size_t with_film = 0;
inline constexpr std::size_t without_film = 1;

/// A film must take away this share of the squares that its closest rival leaves beyond the noise, which halves the
/// misfit. Three more unknowns take away some of any misfit, whatever its cause.
inline constexpr double most_of_the_misfit = 0.75;

/// It must also lower χ² by this much, so that it never wins only because a rival needs more unknowns.
inline constexpr double clear_gain = 20;

/// `has_film` is by base.
inline std::vector<RankedModel> ranked(const Standings& standings, const std::vector<bool>& has_film) {
  std::vector<RankedModel> models;
  for (const Contender& one : standings.all()) {
    models.push_back({.name = standings.repertoire().name_of(one.model),
                      .has_film = has_film[one.model.base],
                      .additions = standings.repertoire().names_of_additions(one.model),
                      .relative_rms = one.misfit.relative_rms(),
                      .unknowns = one.misfit.unknowns,
                      .behind = standings.lead(standings.first().misfit, one.misfit),
                      .explains_data = one.misfit.is_noise()});
  }
  return models;
}

/// What the standings say.
struct Judgement {
  std::string conclusion;
  FilmVerdict verdict = FilmVerdict::inconclusive;
  const Contender* one = nullptr;  ///< The two between which the choice is open, if it is.
  const Contender* other = nullptr;
};

inline std::string quoted_name(const Standings& standings, const Contender& one) {
  return '"' + standings.repertoire().name_of(one.model) + '"';
}

inline std::string additions_text(const Standings& standings, const Contender& one) {
  return listed(standings.repertoire().names_of_additions(one.model));
}

inline std::string rms_text(const Contender& contender) { return percent_text(contender.misfit.relative_rms()); }

inline Judgement undecided(const std::string& reason, const Contender& film, const Contender& rival) {
  return {"It is not decided whether the data need a film, since " + reason + ".", FilmVerdict::inconclusive, &film,
          &rival};
}

inline Judgement film_found(const Standings& standings, const Contender& film) {
  std::string text = "The data favour the film";
  text += film.model.additions.empty() ? "." : ", together with " + additions_text(standings, film) + ".";
  if (!film.misfit.is_noise()) text += " Even so the residuals are correlated, so it may stand in for something else.";
  return {text, FilmVerdict::film};
}

/// The rival leaves only noise. That speaks against a film unless one could take the place of the rival's additions.
inline Judgement judge_sufficient_rival(const Standings& standings, const Contender& rival) {
  const Contender* substitute = standings.first_that(
      [&](const Contender& one) { return one.model.base == with_film && !one.model.has_all_of(rival.model); });
  if (substitute != nullptr && standings.lead(rival.misfit, substitute->misfit) <= strong_evidence) {
    return undecided(quoted_name(standings, rival) + " does as well as " + quoted_name(standings, *substitute),
                     *substitute, rival);
  }
  const std::string with = rival.model.additions.empty() ? "" : " with " + additions_text(standings, rival);
  return {"The data do not need a film: a uniform medium" + with + " fits them to within the noise.",
          FilmVerdict::uniform};
}

/// A film and a reworked chemistry together can mimic almost anything. So it may have the cell's defects beside it,
/// but only one change of the chemistry, and then they must leave nothing unexplained.
inline const Contender& best_credible_film(const Standings& standings) {
  return *standings.first_that([&](const Contender& one) {
    return one.model.base == with_film &&
           standings.repertoire().changes_of_chemistry(one.model) <= (one.misfit.is_noise() ? 1U : 0U);
  });
}

/// The search for the best film and its best rival.
class FilmRules final : public SelectionRules {
 public:
  bool may_grow(const Standings& standings, std::size_t base) const override {
    if (base == without_film) return SelectionRules::may_grow(standings, base);
    const std::size_t count = standings.best(with_film).model.additions.size();
    const bool is_needless = standings.first().model.base == without_film && standings.first().misfit.is_noise();
    return count == 0 || (count + handicap < most_additions && !is_needless);
  }

  /// A film that needs two changes of the chemistry could not win: see best_credible_film().
  bool may_add(const Repertoire& repertoire, const Candidate& leader, std::size_t addition) const override {
    return leader.base == without_film || repertoire.additions[addition].cause != Cause::chemistry ||
           repertoire.changes_of_chemistry(leader) == 0;
  }

  bool is_hopeless(const Standings& standings, std::size_t base) const override {
    return is_outclassed(standings, standings.best(base).model);
  }

  bool tries_each(std::size_t base) const override { return base == without_film; }

  std::vector<const Contender*> finalists(const Standings& standings) const override {
    return {&standings.best(with_film), &best_credible_film(standings), &standings.best(without_film),
            &standings.closest(without_film)};
  }

  /// A rival that has used its handicap, and still leaves several times the film's squares, is hopeless.
  static bool is_outclassed(const Standings& standings, const Candidate& model) {
    const Contender& film = standings.best(with_film);
    if (model.base == with_film || model.additions.size() < film.model.additions.size() + handicap) return false;
    const Misfit& without = standings.best(without_film).misfit;
    return without.squares > 3 * film.misfit.squares && share_removed(film.misfit, without) > 0.95;
  }

 private:
  /// A film is itself a flexible addition, so its rivals may always have this many more than it has.
  static constexpr std::size_t handicap = 3;
};

inline bool beats_all_rivals(const Standings& standings, const Contender& film) {
  const Misfit& closest = standings.closest(without_film).misfit;
  return standings.lead(film.misfit, standings.best(without_film).misfit) > strong_evidence &&
         standings.gain(film.misfit, closest) > clear_gain && share_removed(film.misfit, closest) >= most_of_the_misfit;
}

inline Judgement weigh_film(const Standings& standings) {
  const Contender& film = standings.best(with_film);
  const Contender& rival = standings.best(without_film);
  if (!rival.is_settled)
    return {undecided("the fit of " + quoted_name(standings, rival) + " did not converge", film, rival).conclusion};
  const Contender& credible = best_credible_film(standings);
  if (beats_all_rivals(standings, credible)) return film_found(standings, credible);
  if (!film.misfit.is_noise() && !rival.misfit.is_noise()) {
    return undecided("no model tried explains the data: even the best leave correlated residuals", film, rival);
  }
  if (beats_all_rivals(standings, film)) {
    return undecided("it fits only with several changes of the chemistry, and together they can mimic much else", film,
                     rival);
  }
  const double lead = standings.lead(film.misfit, rival.misfit);
  if (lead <= negligible_evidence && rival.misfit.is_noise()) return judge_sufficient_rival(standings, rival);
  const Contender& peer = lead > strong_evidence ? standings.closest(without_film) : rival;
  return undecided(quoted_name(standings, peer) + " does about as well as " + quoted_name(standings, film), film, peer);
}

/// There must be a contender with a film and one without, each with nothing added.
inline Judgement judge_film(const Standings& standings) {
  const Contender& film = standings.best(with_film);
  const Contender& rival = standings.best(without_film);
  Judgement judgement = weigh_film(standings);
  const double lead = std::round(standings.lead(film.misfit, rival.misfit)) + 0.0;  // Never "-0".
  judgement.conclusion += " The residuals are " + rms_text(film) + " with " + quoted_name(standings, film) + " and " +
                          rms_text(rival) + " with " + quoted_name(standings, rival) + "; the film's lead is " +
                          number_text(lead, 9) + ", where above 10 is strong.";
  return judgement;
}

/// What the one contender without additions lacks.
inline Judgement judge_additions(const Standings& standings) {
  const Contender& best = standings.first();
  const Contender& plain = *standings.first_that([](const Contender& one) { return one.model.additions.empty(); });
  const std::string unexplained = "No model tried explains the data: even the best leaves correlated residuals. ";
  if (standings.lead(best.misfit, plain.misfit) <= strong_evidence) {
    const std::string enough = "The model lacks nothing that these data show: its residuals look like noise. ";
    return {(plain.misfit.is_noise() ? enough : unexplained) + "No addition improves it clearly."};
  }
  Judgement judgement{best.misfit.is_noise()
                          ? "The data are explained by adding " + additions_text(standings, best) + "."
                          : unexplained + "Adding " + additions_text(standings, best) + " helps most."};
  judgement.conclusion += " That takes the residuals from " + rms_text(plain) + " to " + rms_text(best) + ".";
  const Contender* other =
      standings.first_that([&](const Contender& one) { return !one.model.has_all_of(best.model); });
  if (standings.lead(best.misfit, other->misfit) > strong_evidence) return judgement;
  judgement.conclusion += " But " + quoted_name(standings, *other) + " does about as well.";
  judgement.one = &best;
  judgement.other = other;
  return judgement;
}

}  // namespace emuvolt::detail::fitting
