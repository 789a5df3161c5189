#pragma once

#include <limits>
#include <string_view>

#include "emuvolt/choice.hpp"

namespace emuvolt {

/// The default of a parameter that must be given. Leaving it so is a ParameterError.
inline constexpr double required = std::numeric_limits<double>::quiet_NaN();

/// The default of a parameter whose infinite limit is a model of its own.
inline constexpr double infinite = std::numeric_limits<double>::infinity();

/// One of an emulsion's two liquids. A one-phase solution counts as water.
enum class Phase { oil, water };

/// See Choice.
constexpr auto choice_words(Phase /*any*/) { return detail::word_list("oil", "water"); }

/// "oil" or "water".
constexpr std::string_view phase_name(Phase phase) { return word_of(phase); }

/// A value in each phase: `{1e-9}` for both, or `{.oil = 3e-10, .water = 6e-10}`. One phase uses `water` alone.
struct PerPhase {
  double oil = required;  ///< In the oil.
  double water = oil;     ///< In the water.

  /// The value in one phase.
  constexpr double operator[](Phase phase) const { return phase == Phase::oil ? oil : water; }
};

}  // namespace emuvolt
