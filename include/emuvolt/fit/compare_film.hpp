#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "emuvolt/fit/detail/warnings.hpp"
#include "emuvolt/fit/result.hpp"

namespace emuvolt {
namespace detail::fitting {

inline bool same_rows(const FitResult& one, const FitResult& other) {
  const auto same = [](const FittedCurve& a, const FittedCurve& b) {
    return a.measured == b.measured && a.counted == b.counted;
  };
  return one.points > 0 && std::ranges::equal(one.curves, other.curves, same);
}

/// The counted rows, less those that correlation makes redundant.
inline double independent_points(const FitResult& result) {
  double squares = 0;
  double widened = 0;
  for (const FittedCurve& curve : result.curves) {
    const auto rows = static_cast<double>(std::count(curve.counted.begin(), curve.counted.end(), true));
    squares += rows * curve.relative_rms * curve.relative_rms;
    widened += rows * curve.relative_rms * curve.relative_rms * curve.correlation_length;
  }
  return static_cast<double>(result.points) * (widened > 0 ? squares / widened : 1);
}

/// The better fit's residuals are the nearer to the noise, so they say how many points there are. A difference below
/// the simulator's tolerance is no evidence.
inline double film_evidence(const FitResult& film, const FitResult& uniform) {
  const double points = independent_points(film.relative_rms < uniform.relative_rms ? film : uniform);
  const double resolution = std::max(film.tolerance, uniform.tolerance);
  const double ratio = std::max(uniform.relative_rms, resolution) / std::max(film.relative_rms, resolution);
  const double extra_unknowns = static_cast<double>(film.unknowns) - static_cast<double>(uniform.unknowns);
  return 2 * points * std::log(ratio) - extra_unknowns * std::log(points);
}

inline std::pair<FilmVerdict, std::string> judge(const FitResult& film, const FitResult& uniform, double evidence) {
  constexpr double strong = 10;
  constexpr double negligible = 2;
  const std::string undecided = "It is not decided whether the data need a film, since ";
  if (!uniform.converged) return {FilmVerdict::inconclusive, undecided + "the uniform fit did not converge."};
  if (evidence > strong) {
    const std::string caveat = " Even the film leaves correlated residuals, so it may stand in for something else.";
    return {FilmVerdict::film, "The data favour the film." + (film.correlated_residuals ? caveat : "")};
  }
  if (evidence > negligible) return {FilmVerdict::inconclusive, undecided + "the evidence for it is weak."};
  if (uniform.correlated_residuals) {
    return {FilmVerdict::inconclusive,
            undecided + "it is no clear improvement, but the uniform fit leaves correlated residuals too."};
  }
  return {FilmVerdict::uniform, "The data do not need a film: a uniform medium fits them to within the noise."};
}

}  // namespace detail::fitting

/// Judges two fits to the same rows, one with a film and one in a uniform medium, by their information criteria.
/// Throws InputError if their data differ.
inline FilmComparison compare_film(FitResult film, FitResult uniform) {
  namespace fitting = detail::fitting;
  if (!fitting::same_rows(film, uniform)) throw InputError("two fits can be compared only on the same rows of data");
  const double evidence = fitting::film_evidence(film, uniform);
  auto [verdict, conclusion] = fitting::judge(film, uniform, evidence);
  conclusion += " The residuals are " + fitting::percent_text(film.relative_rms) +
                " of the largest current with it and " + fitting::percent_text(uniform.relative_rms) +
                " without; the evidence for the film is " + detail::number_text(std::round(evidence), 9) +
                ", where above 10 is strong.";
  return {std::move(film), std::move(uniform), evidence, verdict, std::move(conclusion)};
}

}  // namespace emuvolt
