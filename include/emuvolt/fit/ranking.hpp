#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/fit/fit_result.hpp"

namespace emuvolt {

/// One of the models that a comparison fitted. Only the leaders are fitted to the end, so the others might do a little
/// better.
struct RankedModel {
  std::string name{};                    ///< Such as `no film + resistance + adsorption of B`.
  bool has_film = false;                 ///< Whether its medium has a film.
  std::vector<std::string> additions{};  ///< What it has that the fit file has not, such as `resistance`.
  double relative_rms = 0;               ///< See FitResult::relative_rms.
  std::size_t unknowns = 0;              ///< Parameters and baseline coefficients.
  /// Its information criterion less the first model's, with correlated residuals counted as fewer points. Above 10 it
  /// is clearly the worse.
  double behind = 0;
  bool explains_data = false;  ///< Its residuals look like noise.
};

/// The experiment, of those simulated, in which two models differ most.
struct Suggestion {
  std::string technique{};            ///< As a case file names it: `cyclic`, `square-wave` or `steps`.
  std::optional<double> scan_rate{};  ///< V/s of a cyclic sweep.
  std::optional<double> frequency{};  ///< Hz of a square wave.
  std::optional<double> duration{};   ///< s of each of two potential steps, there and back.
  double from = 0;                    ///< V, where it starts.
  double to = 0;                      ///< V, how far it goes.
  double difference = 0;              ///< The root mean square between the two curves, over the largest current.
};

/// All the models that were fitted to the same data.
struct Ranking {
  std::vector<RankedModel> models{};  ///< The best first.
  /// The whole fit of the first model, if that has additions or fits clearly better than the fit from the file's guess.
  /// The names of its parameters are the keys that a fit file would need.
  std::optional<FitResult> best{};
  std::optional<Suggestion> suggestion{};  ///< If the data leave the choice open, and some experiment would not.
  std::vector<std::string> untried{};      ///< The explanations that could not be simulated, each with the reason.

  /// Whether there is a #best, and it converged.
  bool has_converged_best() const { return best && best->converged; }
};

/// A warning for each of Ranking::untried.
inline std::vector<Diagnostic> untried_warnings(const Ranking& ranking) {
  std::vector<Diagnostic> warnings;
  warnings.reserve(ranking.untried.size());
  for (const std::string& reason : ranking.untried)
    warnings.push_back({DiagnosticCode::untried_model, "Not tried: " + reason});
  return warnings;
}

}  // namespace emuvolt
