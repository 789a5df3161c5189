#pragma once

#include <array>
#include <charconv>
#include <string>

namespace emuvolt::detail {

/// A number as `%g` writes it, whatever the locale.
inline std::string number_text(double value, int digits = 6) {
  std::array<char, 40> text{};
  char* end = std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::general, digits).ptr;
  return {text.data(), end};
}

/// The number that number_text() stands for.
inline double rounded(double value, int digits) {
  const std::string text = number_text(value, digits);
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

}  // namespace emuvolt::detail
