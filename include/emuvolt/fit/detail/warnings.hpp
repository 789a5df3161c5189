#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "emuvolt/detail/number_text.hpp"
#include "emuvolt/fit/display.hpp"
#include "emuvolt/fit/result.hpp"
#include "emuvolt/io/detail/words.hpp"

namespace emuvolt::detail::fitting {

inline std::string with_unit(double value, const FittedParameter& parameter, int digits = 3) {
  return number_text(value, digits) + (parameter.unit.empty() ? "" : " " + parameter.unit);
}

inline std::string percent_text(double fraction) { return number_text(100 * fraction, fraction < 0.1 ? 2 : 3) + "%"; }

/// `has_low` and `has_high` say whether the data set that end of the interval, rather than a bound.
inline std::string undetermined_warning(const FitResult& result, std::size_t index, bool has_low, bool has_high) {
  const FittedParameter parameter = as_displayed(result.parameters[index]);
  std::string text = "The data do not determine " + parameter.name + ": ";
  if (has_low && has_high) {
    text += "anything from " + number_text(parameter.low, 3) + " to " + with_unit(parameter.high, parameter) + " fits.";
  } else if (has_low) {
    text += "it is above about " + with_unit(parameter.low, parameter) + ", but no upper limit was found.";
  } else if (has_high) {
    text += "it is below about " + with_unit(parameter.high, parameter) + ", but no lower limit was found.";
  } else {
    text += "no limit to it was found.";
  }
  std::vector<std::string> partners;
  for (std::size_t other = 0; other < result.parameters.size(); ++other) {
    const bool is_partner = other != index && std::abs(result.correlation[index][other]) > 0.95;
    if (is_partner && result.parameters[other].undetermined) partners.push_back(result.parameters[other].name);
  }
  if (!partners.empty()) text += " It trades off against " + listed(partners) + "; fix one of them, or add data.";
  return text;
}

inline std::string bound_warning(const FittedParameter& fitted, bool is_lower) {
  const FittedParameter parameter = as_displayed(fitted);
  return parameter.name + " sits on its " + (is_lower ? "lower" : "upper") + " bound, " +
         with_unit(parameter.value, parameter, 6) + ", so the bound sets it and the other values depend on that.";
}

inline std::string runaway_warning(const FittedParameter& fitted) {
  const FittedParameter parameter = as_displayed(fitted);
  return parameter.name + " ran to " + with_unit(parameter.value, parameter) +
         ", far outside physical values, and was held there. It stands in for something that the model lacks; fix it, "
         "tie it, or give it a bound.";
}

/// `moved` has the value that a baseline of so many `terms` gives.
inline std::string baseline_warning(const FittedParameter& moved, std::size_t terms) {
  const FittedParameter parameter = as_displayed(moved);
  constexpr std::array kinds{"no", "a constant", "a linear", "a curved"};
  return parameter.name + " depends on the choice of baseline: with " + kinds.at(terms) +
         " baseline it would be about " + with_unit(parameter.value, parameter) +
         ". Its interval allows for that; a blank or a narrower window would help.";
}

inline std::string later_cycle_warning(const std::string& names) {
  return "What was recorded in " + names +
         " looks like a later cycle, since it begins with the current that it ends with. Fitted as a first cycle, it "
         "gives too low a diffusion coefficient. Give the number of earlier cycles as cycles_before, or 0 if there "
         "were none.";
}

inline std::string correlation_warning(const FitResult& result) {
  std::vector<std::string> names;
  double factor = 1;
  for (const FittedCurve& curve : result.curves) {
    if (curve.correlation_length > 1) names.push_back(curve.name);
    factor = std::max(factor, std::sqrt(curve.correlation_length));
  }
  const std::string which = names.size() == result.curves.size() ? "" : " of " + listed(names);
  return "The residuals" + which + " are correlated: the model misses something in the data, or the noise was " +
         "filtered. So the standard errors are too small, up to " + number_text(factor, factor < 10 ? 2 : 3) +
         " times. The 95% intervals are widened for that, but they cannot allow for a wrong model.";
}

/// What must be said of the fit as a whole, the gravest first.
inline void warn_of_whole_fit(const std::string& failure_message, FitResult& result) {
  if (!result.converged) {
    const std::string cause = result.stop == FitStop::simulation_failed ? " (" + failure_message + ")" : "";
    add_warning(result, {DiagnosticCode::not_converged, "The fit did not converge: it stopped because " +
                                                            std::string(stop_reason(result.stop)) + cause +
                                                            ". Its values and errors are provisional."});
  }
  if (result.correlated_residuals && result.relative_rms > 0.05) {
    add_warning(result,
                {DiagnosticCode::poor_fit, "The model misses the data by " + percent_text(result.relative_rms) +
                                               " of " + result.residual_scale() +
                                               ", so its values mean little. Check the mechanism, the fixed values, " +
                                               "the sign of the current and the technique, or try more starts."});
  }
  if (result.correlated_residuals)
    add_warning(result, {DiagnosticCode::correlated_residuals, correlation_warning(result)});
}

}  // namespace emuvolt::detail::fitting
