#pragma once

/// @file
/// A fit of a case's keys, held in memory: FitProblem. This header needs toml++.

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emuvolt/case/case.hpp"
#include "emuvolt/detail/platform.hpp"
#include "emuvolt/fit/data.hpp"
#include "emuvolt/fit/options.hpp"
#include "emuvolt/fit/parameter.hpp"
#include "emuvolt/fit/problem_parts.hpp"
#include "emuvolt/fit/result.hpp"
#include "emuvolt/measured/read.hpp"

namespace emuvolt {
namespace detail::fitting {
struct Entries;
}

/// A measured file that is held in memory.
struct MeasuredFile {
  std::string name{};      ///< For messages.
  std::string contents{};  ///< Its bytes.
};

/// Reads a curve, and its blank if there is one. Throws FileError.
EMUVOLT_API FitCurve parse_fit_curve(MeasuredFile file, std::optional<MeasuredFile> blank = {},
                                     const ReadOptions& options = {}, RecordParser parse = parse_record);

/// The fields of `[program]` that a fit may take from a case that has this `technique`. It takes the others from the
/// data.
EMUVOLT_API std::vector<std::string> program_keys_of_fit(std::string_view technique);

/// A case whose values are a starting guess, with measured curves and the keys to fit to them.
///
///     const FitCurve scan{.data = {read_measurement("scan.mpt")}};
///     const FitProblem problem(read_case("couple.toml"), {scan}, {{"species.A.diffusion"}});
///     const FitResult result = problem.fit(problem.options());
///
/// Each curve is simulated as it was applied. The case's program only says what a curve's rows and header do not.
/// Copies are cheap and independent, and const members are safe from many threads.
class FitProblem {
 public:
  /// With no free keys, fit() only compares the guess with the data. Throws InputError if there is no curve, or for a
  /// key that cannot be fitted.
  EMUVOLT_API FitProblem(Case guess, std::vector<FitCurve> curves, const std::vector<FreeKey>& free_keys = {});

  /// The starting guess and the fixed values, to read or change before a fit.
  Case& guess() { return guess_; }

  /// The same, to read.
  const Case& guess() const { return guess_; }

  /// The default FitOptions with the case's tolerance.
  FitOptions options() const { return {.tolerance = guess_.options().tolerance}; }

  /// One for each free key, with its start and its bounds.
  EMUVOLT_API std::vector<FitParameter> parameters() const;

  /// What fit() minimises the squares of, at one value in SI for each of parameters(): the counted rows of each curve
  /// in turn, measured minus simulated, less the best baseline and over FittedCurve::scale. For a search of your own.
  /// Throws InputError or SolverError if the values cannot be simulated.
  EMUVOLT_API std::vector<double> residuals(const std::vector<double>& values, const FitOptions& options) const;

  /// Fits the free keys, which name the result's parameters. Throws InputError, or SolverError if the guess fails.
  EMUVOLT_API FitResult fit(const FitOptions& options) const;

  /// Fits with the film, and again with the bulk's oil fraction at every distance. Then it adds to both the ordinary
  /// causes of a misfit, such as a resistance or adsorption, and judges the film against the best of them. Throws
  /// InputError if the case has no film.
  EMUVOLT_API FilmComparison compare_film(const FitOptions& options) const;

  /// Fits the case, with a film or without, and again with each ordinary cause of a misfit added: what does it lack?
  EMUVOLT_API ModelComparison compare_models(const FitOptions& options) const;

  /// The case with the values of a result from fit(), and the settings and program of one curve, counted from 0. It
  /// has no baseline or blank, and its values have eight digits, in the units of the guess.
  EMUVOLT_API Case fitted_case(const FitResult& result, std::size_t curve = 0) const;

  /// The same with the values of the guess.
  EMUVOLT_API Case measured_case(std::size_t curve) const;

  /// The rows of one curve, counted from 0, as they were read.
  EMUVOLT_API const Measurement& measurement(std::size_t curve) const;

  /// What was assumed in reading the data, in whole sentences that begin with the names of the files they are about.
  /// Each is said once. Show them.
  std::vector<std::string> notes() const { return texts_of(diagnostics()); }

  /// The notes(), each with its code.
  EMUVOLT_API std::vector<Diagnostic> diagnostics() const;

 protected:
  /// @cond
  FitProblem(std::shared_ptr<const detail::fitting::Entries> entries, Case guess)
      : guess_(std::move(guess)), entries_(std::move(entries)) {}
  /// @endcond

 private:
  Case guess_;
  std::shared_ptr<const detail::fitting::Entries> entries_;
};

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/fit/detail/rivals/compare.ipp"
#include "emuvolt/fit/problem.ipp"
#endif
