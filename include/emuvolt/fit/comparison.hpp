#pragma once

#include <string>

#include "emuvolt/choice.hpp"
#include "emuvolt/fit/fit_result.hpp"
#include "emuvolt/fit/ranking.hpp"

namespace emuvolt {
namespace detail {

inline bool is_stuck(const FitResult& fit) {
  return fit.stop == FitStop::stalled || fit.stop == FitStop::simulation_failed;
}

}  // namespace detail

/// Which medium the data support.
enum class FilmVerdict {
  film,          ///< The film beats every rival clearly, and removes most of the misfit that they leave.
  uniform,       ///< A model without a film leaves only noise, so the data give no reason for one.
  inconclusive,  ///< A rival does about as well, no model explains the data, or a fit cannot be trusted.
};

/// See Choice.
constexpr auto choice_words(FilmVerdict /*any*/) { return detail::word_list("film", "uniform", "inconclusive"); }

/// The same data fitted with and without a film.
struct FilmComparison {
  FitResult film{};     ///< The fit with the film, and with nothing added.
  FitResult uniform{};  ///< The fit in a uniform medium, and with nothing added.

  /// The information criterion of #uniform minus that of #film, with correlated residuals counted as fewer points.
  /// Positive favours the film, but any defect of the model can make it so: see #lead.
  double evidence = 0;

  FilmVerdict verdict = FilmVerdict::inconclusive;  ///< The film needs a #lead above 10, and more.
  std::string conclusion{};                         ///< The verdict and its grounds, in whole sentences. Show it.

  double lead = 0;    ///< Like #evidence, but between the best models with and without a film.
  Ranking ranking{};  ///< Those two fits and all their rivals.

  /// Whether #film converged, or else does not matter: a film that is not there, or that stands in for something else,
  /// often has no minimum to reach. A fit that was cut short always matters.
  bool is_complete() const {
    return film.converged || (detail::is_stuck(film) && (verdict != FilmVerdict::film || ranking.has_converged_best()));
  }
};

/// A fit, and the same data fitted with what its model may lack.
struct ModelComparison {
  FitResult fit{};           ///< With nothing added.
  Ranking ranking{};         ///< That fit and all its rivals.
  std::string conclusion{};  ///< What the model lacks, if anything, in whole sentences. Show it.

  /// Whether #fit converged, or got stuck where a better model converged.
  bool is_complete() const { return fit.converged || (detail::is_stuck(fit) && ranking.has_converged_best()); }
};

}  // namespace emuvolt
