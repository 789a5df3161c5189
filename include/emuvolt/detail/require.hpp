#pragma once

#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>

#include "emuvolt/detail/number_text.hpp"
#include "emuvolt/detail/platform.hpp"
#include "emuvolt/error.hpp"

namespace emuvolt::detail {

/// The dotted path of an array's element; paths count from 1.
EMUVOLT_API std::string element_key(std::string_view array, std::size_t index);

[[noreturn]] EMUVOLT_API void refuse(std::string_view name, double value, std::string_view rule);

inline void require_finite(std::string_view name, double value) {
  if (!std::isfinite(value)) refuse(name, value, "must be a finite number");
}

inline void require_positive(std::string_view name, double value) {
  if (!(std::isfinite(value) && value > 0)) refuse(name, value, "must be positive and finite");
}

inline void require_not_negative(std::string_view name, double value) {
  if (!(std::isfinite(value) && value >= 0)) refuse(name, value, "must be finite and not negative");
}

EMUVOLT_API void require_between(std::string_view name, double value, double low, double high);

inline void require_fraction(std::string_view name, double value) { require_between(name, value, 0, 1); }

/// Wide enough for any electrolyte, and narrow enough to catch millivolts given as volts.
inline void require_potential(std::string_view name, double value) {
  if (!(std::abs(value) <= 50)) refuse(name, value, "must be from -50 to 50 V");
}

}  // namespace emuvolt::detail

#ifndef EMUVOLT_COMPILED
#include "emuvolt/detail/require.ipp"
#endif
