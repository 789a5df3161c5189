#pragma once

#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>

#include "emuvolt/detail/require.hpp"

namespace emuvolt::detail {

EMUVOLT_API std::string element_key(std::string_view array, std::size_t index) {
  return std::string(array) + '.' + std::to_string(index + 1);
}

EMUVOLT_API void refuse(std::string_view name, double value, std::string_view rule) {
  const std::string text = std::isnan(value) ? "NaN (or not given)" : number_text(value);
  throw ParameterError(std::string(name), text, std::string(rule),
                       std::isnan(value) ? DiagnosticCode::missing_value : DiagnosticCode::bad_value);
}

EMUVOLT_API void require_between(std::string_view name, double value, double low, double high) {
  if (!(value >= low && value <= high)) {
    refuse(name, value, "must be from " + number_text(low) + " to " + number_text(high));
  }
}

}  // namespace emuvolt::detail
