#pragma once

#include <algorithm>
#include <utility>

#include "emuvolt/fit/compare_film.hpp"
#include "emuvolt/fit/detail/quick_fit.hpp"
#include "emuvolt/fit/detail/rivals/verdict.hpp"

namespace emuvolt {
namespace detail::fitting {

inline bool same_rows(const FitResult& one, const FitResult& other) {
  const auto same = [](const FittedCurve& a, const FittedCurve& b) {
    return a.measured == b.measured && a.counted == b.counted;
  };
  return one.points > 0 && std::ranges::equal(one.curves, other.curves, same);
}

}  // namespace detail::fitting

EMUVOLT_API FilmComparison compare_film(FitResult film, FitResult uniform) {
  namespace fitting = detail::fitting;
  if (!fitting::same_rows(film, uniform)) throw InputError("two fits can be compared only on the same rows of data");
  const fitting::Misfit with = fitting::misfit_of(film);
  const fitting::Misfit without = fitting::misfit_of(uniform);
  const fitting::Repertoire two{{"film", "no film"}};
  const fitting::Standings standings(
      two, {{{fitting::without_film}, without, uniform.converged}, {{fitting::with_film}, with}});
  fitting::Judgement judgement = fitting::judge_film(standings);
  const double evidence = fitting::evidence_for(with, without);
  return {.film = std::move(film),
          .uniform = std::move(uniform),
          .evidence = evidence,
          .verdict = judgement.verdict,
          .conclusion = std::move(judgement.conclusion),
          .lead = evidence,
          .ranking = {.models = fitting::ranked(standings, {true, false})}};
}

}  // namespace emuvolt
