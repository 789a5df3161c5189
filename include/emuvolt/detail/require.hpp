#pragma once

#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>

#include "emuvolt/detail/number_text.hpp"
#include "emuvolt/error.hpp"

namespace emuvolt::detail {

/// The dotted path of an array's element; paths count from 1.
inline std::string element_key(std::string_view array, std::size_t index) {
  return std::string(array) + '.' + std::to_string(index + 1);
}

[[noreturn]] inline void refuse(std::string_view name, double value, std::string_view rule) {
  const std::string text = std::isnan(value) ? "NaN (or not given)" : number_text(value);
  throw ParameterError(std::string(name), text, std::string(rule),
                       std::isnan(value) ? DiagnosticCode::missing_value : DiagnosticCode::bad_value);
}

inline void require_finite(std::string_view name, double value) {
  if (!std::isfinite(value)) refuse(name, value, "must be a finite number");
}

inline void require_positive(std::string_view name, double value) {
  if (!(std::isfinite(value) && value > 0)) refuse(name, value, "must be positive and finite");
}

inline void require_not_negative(std::string_view name, double value) {
  if (!(std::isfinite(value) && value >= 0)) refuse(name, value, "must be finite and not negative");
}

inline void require_between(std::string_view name, double value, double low, double high) {
  if (!(value >= low && value <= high)) {
    refuse(name, value, "must be from " + number_text(low) + " to " + number_text(high));
  }
}

inline void require_fraction(std::string_view name, double value) { require_between(name, value, 0, 1); }

/// Wide enough for any electrolyte, and narrow enough to catch millivolts given as volts.
inline void require_potential(std::string_view name, double value) {
  if (!(std::abs(value) <= 50)) refuse(name, value, "must be from -50 to 50 V");
}

}  // namespace emuvolt::detail
