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

}  // namespace emuvolt::detail
