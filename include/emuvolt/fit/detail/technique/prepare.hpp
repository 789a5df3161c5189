#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "emuvolt/fit/detail/curve.hpp"

namespace emuvolt::detail::fitting {

inline Technique technique_of(const Measurement& measurement) {
  return measurement.pulsed && !is_pulsed(measurement.technique) ? Technique::pulses : measurement.technique;
}

/// Empty for a technique that can be fitted.
inline std::string why_unfit(Technique technique) {
  if (technique == Technique::pulses) {
    return "its rows come from a pulse technique that it does not name, or that is not simulated; if it is "
           "square-wave or differential-pulse, give that as program.technique";
  }
  if (traits_of(technique).can_be_fitted) return "";
  return "its technique is " + std::string(technique_name(technique)) + ", which cannot be fitted";
}

/// Whether a technique has any use for a member of FitData.
inline bool has_use_for(Technique technique, std::string_view member) {
  const TechniqueTraits& traits = traits_of(technique);
  if (member == "window") return traits.measures != MeasuredQuantity::impedance;
  if (member == "baseline" || member == "blank") return traits.measures == MeasuredQuantity::current;
  return member != "cycles_before" || traits.shows_program;
}

/// Throws InputError, whose message begins with the curve's name.
EMUVOLT_API Curve prepare_curve(const FitData& data, std::size_t index);

}  // namespace emuvolt::detail::fitting

#ifndef EMUVOLT_COMPILED
#include "emuvolt/fit/detail/technique/prepare.ipp"
#endif
