#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "emuvolt/plot/figure.hpp"

namespace emuvolt::detail::drawing {

inline constexpr std::uint32_t black = 0x000000;
inline constexpr std::uint32_t dark_grey = 0x707070;
inline constexpr std::uint32_t light_grey = 0xC4C4C4;
inline constexpr std::uint32_t vermilion = 0xD55E00;
inline constexpr std::uint32_t sky_blue = 0x56B4E9;

/// Okabe and Ito's colours for colour-blind readers, less their black, which is the total's, and their yellow, which
/// fades on white.
inline constexpr std::array<std::uint32_t, 6> palette{0x0072B2, vermilion, 0x009E73, 0xCC79A7, 0xE69F00, sky_blue};

inline std::uint32_t palette_color(std::size_t index) { return palette[index % palette.size()]; }

/// A line unlike those of the 23 indices after it: when the colours run out, the kind of line changes.
inline Series distinct_line(std::size_t index) {
  constexpr std::array strokes{Stroke::solid, Stroke::dashed, Stroke::dotted, Stroke::dash_dot};
  return {.color = palette_color(index), .stroke = strokes[index / palette.size() % strokes.size()]};
}

/// The colour of one of `count` curves that have an order: along viridis, which also reads in grey, short of its
/// yellow.
inline std::uint32_t ordered_color(std::size_t index, std::size_t count) {
  constexpr std::array<std::uint32_t, 6> stops{0x440154, 0x414487, 0x2A788E, 0x22A884, 0x7AD151, 0xBDDF26};
  if (count < 3) return palette_color(index);
  const double place = 4.5 * static_cast<double>(index) / static_cast<double>(count - 1);
  const auto below = static_cast<std::size_t>(place);
  std::uint32_t color = 0;
  for (const unsigned shift : {16U, 8U, 0U}) {
    const double channel = std::lerp(static_cast<double>(stops[below] >> shift & 0xFFU),
                                     static_cast<double>(stops[below + 1] >> shift & 0xFFU), place - std::floor(place));
    color |= static_cast<std::uint32_t>(std::lround(channel)) << shift;
  }
  return color;
}

inline std::string color_text(std::uint32_t color) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string text = "#";
  for (const unsigned shift : {20U, 16U, 12U, 8U, 4U, 0U}) text += digits[color >> shift & 0xFU];
  return text;
}

}  // namespace emuvolt::detail::drawing
