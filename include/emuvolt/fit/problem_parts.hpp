#pragma once

#include <functional>
#include <string>
#include <vector>

#include "emuvolt/case/case.hpp"
#include "emuvolt/fit/data.hpp"
#include "emuvolt/fit/parameter.hpp"

namespace emuvolt {

/// A key of a case to fit. Its value in the case is the starting guess.
struct FreeKey {
  std::string key{};                ///< Such as `species.A.diffusion`. It names the parameter.
  std::vector<std::string> also{};  ///< Keys that take the same value.
  double min = -infinite;           ///< The lower bound, in SI.
  double max = infinite;            ///< The upper bound, likewise.
};

/// One measured curve of a FitProblem.
struct FitCurve {
  FitData data{};  ///< The rows, and which of them count.
  /// The keys that differ for this curve. They win over fitted values. Those of `program` say what its rows do not.
  std::vector<KeySetting> settings{};
  /// Reads the curve and its blank again, where the program shows them to be of another technique than they seemed. A
  /// file's sign and times may depend on that. Without it, the rows stay as they are.
  std::function<void(Technique, FitData&)> read_as{};
};

/// How a fit varies a numeric key.
constexpr ParameterKind parameter_kind(const KeyRule& rule) {
  if (rule.dimension == Dimension::potential) return ParameterKind::potential;
  if (rule.dimension != Dimension::none) return ParameterKind::magnitude;
  if (rule.bounds.min < 0) return ParameterKind::number;
  return rule.bounds.min == 0 && rule.bounds.max == 1 ? ParameterKind::fraction : ParameterKind::magnitude;
}

}  // namespace emuvolt
