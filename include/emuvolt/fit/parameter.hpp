#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emuvolt/choice.hpp"
#include "emuvolt/error.hpp"
#include "emuvolt/io/display_unit.hpp"
#include "emuvolt/phase.hpp"

namespace emuvolt {

/// The most parameters one fit may have.
inline constexpr std::size_t max_fit_parameters = 100;

/// What sort of number a parameter is. This sets how it is varied, and how wide its 95% interval may be before it is
/// called undetermined.
enum class ParameterKind {
  magnitude,  ///< Positive, and varied by factors. Undetermined beyond a factor of 2 either way.
  potential,  ///< In V, of either sign. Undetermined beyond ±50 mV.
  fraction,   ///< From 0 to 1. Undetermined beyond ±0.2.
  number,     ///< A plain number of either sign, such as a Frumkin interaction. Undetermined beyond ±0.5.
};

/// See Choice.
constexpr auto choice_words(ParameterKind /*any*/) {
  return detail::word_list("magnitude", "potential", "fraction", "number");
}

/// The values that nature allows a parameter, generously.
struct PhysicalRange {
  double low = -infinite;  ///< In SI.
  double high = infinite;  ///< In SI.
};

/// A number to be fitted, in SI.
struct FitParameter {
  std::string name{};                             ///< Not empty, and unique in its fit.
  double start = required;                        ///< The starting guess, within the bounds.
  ParameterKind kind = ParameterKind::magnitude;  ///< How it is varied.
  double min = -infinite;                         ///< The lower bound. The kind's own limits hold as well.
  double max = infinite;                          ///< The upper bound, above #min.
  std::string unit{};                             ///< For reports only.
  std::optional<DisplayUnit> display_unit{};      ///< What warnings and reports use in place of #unit.
  /// On a side with no bound, the search stays within this, or within a factor of 1000 of a guess that is near its edge
  /// or beyond. For magnitudes only. Unlike a bound, it limits no interval and spreads no starts.
  PhysicalRange physical{};
};

/// The values that a fit wants tried. It refers to the parameters, so it must not outlive them.
class ParameterValues {
 public:
  /// One value for each parameter, in SI.
  ParameterValues(std::span<const FitParameter> parameters, std::vector<double> values)
      : parameters_(parameters), values_(std::move(values)) {}

  /// The value of the parameter of that name, in SI. Throws InputError if there is none.
  double operator[](std::string_view name) const {
    for (std::size_t i = 0; i < parameters_.size(); ++i) {
      if (parameters_[i].name == name) return values_.at(i);
    }
    throw InputError("the fit has no parameter named \"" + std::string(name) + "\"");
  }

 private:
  std::span<const FitParameter> parameters_;
  std::vector<double> values_;
};

}  // namespace emuvolt
