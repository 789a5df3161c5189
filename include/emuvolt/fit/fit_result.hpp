#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/choice.hpp"
#include "emuvolt/error.hpp"
#include "emuvolt/io/display_unit.hpp"

namespace emuvolt {

/// Why a fit stopped.
enum class FitStop {
  minimum,            ///< No step can improve the fit by a meaningful amount. Only this one counts as converged.
  iteration_limit,    ///< FitOptions::max_iterations was reached first.
  stalled,            ///< The slope promises a better fit, but no step along it found one.
  simulation_failed,  ///< The way downhill leads to values that cannot be simulated.
  cancelled,          ///< FitOptions::observer returned false.
};

/// See Choice.
constexpr auto choice_words(FitStop /*any*/) {
  return detail::word_list("minimum", "iteration_limit", "stalled", "simulation_failed", "cancelled");
}

/// The reason as a clause, to follow "The fit stopped because".
constexpr std::string_view stop_reason(FitStop stop) {
  switch (stop) {
    case FitStop::minimum:
      return "no step improves it further";
    case FitStop::iteration_limit:
      return "it reached the iteration limit";
    case FitStop::stalled:
      return "no step downhill was found, although this is not a minimum";
    case FitStop::simulation_failed:
      return "the way downhill leads to values that cannot be simulated";
    case FitStop::cancelled:
      break;
  }
  return "it was cancelled";
}

/// What the data say about one parameter. Numbers are in SI, and none is NaN.
struct FittedParameter {
  std::string name{};  ///< As given; a dotted key in a fit file.
  std::string unit{};  ///< The SI unit as a case file spells it, such as `m^2/s`; empty for a pure number.
  double start = 0;    ///< The starting guess.
  double value = 0;    ///< The best value. It means little if #undetermined.

  /// Assumes independent noise, of one size in each curve. Infinite if the parameter leaves no trace of its own.
  double standard_error = 0;
  /// The standard error, enlarged to allow for correlated residuals; the same where they are not correlated.
  double widened_error = 0;

  double low = 0;   ///< The lower end of the 95% interval, from #widened_error and within the bounds; may be infinite.
  double high = 0;  ///< The upper end, likewise.

  bool undetermined = false;  ///< Very different values fit the data as well. A warning says more.
  bool on_bound = false;      ///< The value is its `min` or `max`, so the bound sets it and not the data.

  std::optional<DisplayUnit> display_unit{};  ///< As given; the unit typed in a fit file. See as_displayed().
  /// Another baseline that the data allow would move the value out of its interval, which was widened to allow for it.
  bool hangs_on_baseline = false;
};

/// What the rows of a FittedCurve hold, and what its residuals are divided by.
enum class FittedQuantity {
  current,    ///< A, over the largest counted current. The net current in a pulse technique.
  potential,  ///< V under current control, over the range of the counted potentials, or 10 mV if that is more.
  impedance,  ///< Ω, over |Z| at that frequency. The rows are the real parts, and then the imaginary ones.
};

/// See Choice.
constexpr auto choice_words(FittedQuantity /*any*/) { return detail::word_list("current", "potential", "impedance"); }

/// One measured curve and the model's answer to it. The vectors have one entry for each row of the data. Where they
/// are said to be in A, they are in the unit of #quantity.
struct FittedCurve {
  std::string name{};               ///< As given; the file's name in a fit file.
  std::vector<double> time{};       ///< s from the first row.
  std::vector<double> potential{};  ///< V, of the recovered program; as measured under current control.
  std::vector<double> measured{};   ///< A, less the blank.
  std::vector<double> model{};      ///< A, the simulated current plus #baseline.
  std::vector<double> baseline{};   ///< A; zeros if none was fitted.
  std::vector<double> residual{};   ///< A, measured minus model.
  std::vector<bool> counted{};      ///< Whether the row took part in the fit: in the window, in the cycle, not a jump.

  double largest_current = 0;  ///< A, the largest counted or imposed |current|; 0 in a spectrum.
  double relative_rms = 0;     ///< The root mean square of the counted residuals, each over its #scale.

  /// How many neighbouring residuals carry the information of one independent point; 1 unless they are correlated.
  double correlation_length = 1;

  FittedQuantity quantity = FittedQuantity::current;  ///< What was fitted.
  std::vector<double> scale{};                        ///< What each row's residual is divided by.
  std::vector<double> frequency{};                    ///< Hz, in a spectrum, whose times are 0; else empty.
  std::vector<double> imposed_current{};              ///< A, under current control; else empty.
};

/// The outcome of a fit. Read #converged and #warnings before the values.
struct FitResult {
  std::vector<FittedParameter> parameters{};  ///< In the order given.
  /// Between the estimates, from −1 to 1, indexed like #parameters both ways.
  std::vector<std::vector<double>> correlation{};
  std::vector<FittedCurve> curves{};  ///< In the order given.

  bool converged = false;           ///< Whether #stop is FitStop::minimum. The minimum may be a local one.
  FitStop stop = FitStop::stalled;  ///< Why it stopped; see stop_reason().
  double relative_rms = 0;          ///< Of all counted residuals, each over its FittedCurve::scale.
  std::size_t points = 0;           ///< Counted rows, in all curves.
  std::size_t unknowns = 0;         ///< Parameters and baseline coefficients.

  /// The Bayesian information criterion, points · ln(relative_rms²) + unknowns · ln(points). Of two fits to the same
  /// rows, the lower is better.
  double information_criterion = 0;

  bool correlated_residuals = false;      ///< If so, the standard errors are too small: use the widened ones.
  std::vector<std::string> warnings{};    ///< Whole sentences for the user. Show them.
  std::size_t iterations = 0;             ///< Of the start that won.
  std::size_t simulations = 0;            ///< Curves simulated, over all starts.
  double tolerance = 0;                   ///< Of the simulations; see FitOptions::tolerance.
  std::vector<Diagnostic> diagnostics{};  ///< The #warnings, each with its code.

  /// What #relative_rms is a share of, in words, such as "the largest current".
  std::string residual_scale() const {
    std::string words;
    const auto add = [&](FittedQuantity quantity, const char* scale) {
      for (const FittedCurve& curve : curves) {
        if (curve.quantity != quantity) continue;
        words += (words.empty() ? "" : " or ") + std::string(scale);
        return;
      }
    };
    add(FittedQuantity::current, "the largest current");
    add(FittedQuantity::potential, "the range of potentials");
    add(FittedQuantity::impedance, "|Z|");
    return words;
  }

  /// The parameter of that name. Throws InputError if there is none.
  const FittedParameter& parameter(std::string_view name) const {
    for (const FittedParameter& one : parameters) {
      if (one.name == name) return one;
    }
    throw InputError("the fit has no parameter named \"" + std::string(name) + "\"");
  }
};

}  // namespace emuvolt
